using System.CommandLine;
using System.IO.Enumeration;
using PureCorrect.Cli.Views;
using PureCorrect.Model;

namespace PureCorrect.Cli.Commands;

/// <summary>A repeatable option that picks rows or variables by name, with * and ? as wildcards.</summary>
internal sealed class PatternOption : Option<string[]>
{
    private const int ShownNames = 5;

    private readonly string kind;

    public PatternOption(string name, string kind, string description)
        : base(name) => (this.kind, HelpName, Description) = (kind, "GLOB", description);

    public string[] Words(Invocation call) => call.Parsed.GetValue(this) ?? [];

    /// <summary>Callers ask first, since compiling the code that matches would slow every start.</summary>
    public bool IsGiven(Invocation call) => Words(call).Length > 0;

    public LanguageExt.Either<Failure, ValueList<int>> Match(Invocation call, ValueList<string> names) =>
        IsGiven(call)
            ? Match(call, names, word => (word, true))
                .Map(found => ValueList.Create<int>([.. found.Select(entry => entry.Index).Distinct().Order()]))
            : ValueList.Create<int>([]);

    /// <summary>Matches words that hold a value beside their pattern, in the order given.</summary>
    public LanguageExt.Either<Failure, List<(int Index, T Value)>> Match<T>(
        Invocation call,
        ValueList<string> names,
        Func<string, (string Pattern, T Value)> split
    )
    {
        var picked = new List<(int Index, T Value)>();
        foreach (var (pattern, value) in Words(call).Select(split))
        {
            var matches = Enumerable
                .Range(0, names.Count)
                .Where(k =>
                    names[k] == pattern || FileSystemName.MatchesSimpleExpression(pattern, names[k], ignoreCase: false)
                )
                .ToList();
            if (matches.Count == 0)
            {
                var first = string.Join(", ", names.Take(ShownNames));
                return new Failure($"{call.Path}: {Name} '{pattern}' matches no {kind}; the names begin {first}");
            }

            picked.AddRange(matches.Select(index => (index, value)));
        }

        return picked;
    }
}
