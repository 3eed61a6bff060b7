using System.CommandLine;

namespace PureCorrect.Cli.Commands;

/// <summary>An option that takes one of a few words, listed in the order of an enumeration's members.</summary>
internal sealed class ChoiceOption : Option<string>
{
    private readonly string[] words;

    public ChoiceOption(string name, string description, params string[] words)
        : base(name)
    {
        (this.words, Description, HelpName) = (words, description, string.Join('|', words));
        Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !words.Contains(token.Value))
            {
                result.AddError($"{name} must be one of {string.Join(", ", words)}, not '{token.Value}'");
            }
        });
    }

    public int? Index(ParseResult parsed) => parsed.GetValue(this) is { } word ? Array.IndexOf(words, word) : null;
}
