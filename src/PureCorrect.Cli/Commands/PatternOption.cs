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

    public LanguageExt.Either<Failure, ValueList<int>> Match(Invocation call, ValueList<string> names)
    {
        var picked = new SortedSet<int>();
        foreach (var pattern in call.Parsed.GetValue(this) ?? [])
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

            picked.UnionWith(matches);
        }

        return ValueList.Create<int>([.. picked]);
    }
}
