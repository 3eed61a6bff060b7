using System.CommandLine;
using System.IO.Enumeration;
using PureCorrect.Model;

namespace PureCorrect.Cli.Commands;

/// <summary>A repeatable option that picks rows or variables by name, with * and ? as wildcards.</summary>
internal sealed class PatternOption : Option<string[]>
{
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
                return new Failure(
                    $"{call.Path}: {Name} '{pattern}' matches no {kind}; the names begin {string.Join(", ", names.Take(5))}"
                );
            }

            picked.UnionWith(matches);
        }

        return ValueList.Create<int>([.. picked]);
    }
}
