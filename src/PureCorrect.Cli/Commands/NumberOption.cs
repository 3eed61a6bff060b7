using System.CommandLine;
using System.Globalization;

namespace PureCorrect.Cli.Commands;

/// <summary>An option that takes a number that is not negative, with a decimal point whatever the culture.</summary>
internal sealed class NumberOption : Option<string>
{
    public NumberOption(string name, string helpName, string description)
        : base(name)
    {
        (HelpName, Description) = (helpName, description);
        Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !(Parse(token.Value) >= 0))
            {
                result.AddError($"{name} must be a number that is not negative, not '{token.Value}'");
            }
        });
    }

    public double? Number(ParseResult parsed) => parsed.GetValue(this) is { } text ? Parse(text) : null;

    private static double Parse(string text)
    {
        if (text.Equals("inf", StringComparison.OrdinalIgnoreCase))
        {
            return double.PositiveInfinity;
        }

        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);

        // Adding zero turns -0 into 0.
        return isNumber ? value + 0.0 : double.NaN;
    }
}
