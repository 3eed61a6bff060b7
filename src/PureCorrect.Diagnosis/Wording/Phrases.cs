using System.Globalization;
using PureCorrect.Diagnosis.Structure;

namespace PureCorrect.Diagnosis.Wording;

/// <summary>How every sentence writes its numbers, senses and lists.</summary>
internal static class Phrases
{
    private const int ReadDigits = 7;
    private const int TypedDigits = 10;
    private const int AllDigits = 15;

    /// <summary>
    /// Rounds for reading. The digits before the point all stay, so that a typed number can be searched for.
    /// </summary>
    public static string Number(double value) => Number(value, ReadDigits);

    /// <summary>Writes two numbers with enough digits to tell them apart.</summary>
    public static (string One, string Other) Apart(double one, double other)
    {
        var digits = Enumerable
            .Range(ReadDigits, AllDigits - ReadDigits)
            .FirstOrDefault(count => Number(one, count) != Number(other, count), AllDigits);
        return (Number(one, digits), Number(other, digits));
    }

    public static string Percent(double share) => $"{Number(100 * share)}%";

    public static string Count(int count, string noun) => $"{Number(count)} {noun}{(count == 1 ? string.Empty : "s")}";

    public static string Symbol(Sense sense) =>
        sense switch
        {
            Sense.AtMost => "<=",
            Sense.AtLeast => ">=",
            _ => "=",
        };

    public static string Relation(string sum, double lower, double upper) =>
        (lower, upper) switch
        {
            _ when lower == upper => $"{sum} = {Side(upper)}",
            (double.NegativeInfinity, double.PositiveInfinity) => $"{sum} is free",
            (double.NegativeInfinity, _) => $"{sum} <= {Side(upper)}",
            (_, double.PositiveInfinity) => $"{sum} >= {Side(lower)}",
            _ => $"{Side(lower)} <= {sum} <= {Side(upper)}",
        };

    /// <summary>Joins items as "a, b and c".</summary>
    public static string List(IReadOnlyList<string> items) =>
        items.Count <= 1 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    /// <summary>Gives a leading "the" its capital. A model's own name keeps its case.</summary>
    public static string Sentenced(string text) =>
        text.StartsWith("the ", StringComparison.Ordinal) ? $"T{text[1..]}" : text;

    /// <summary>Describes the values of one index: all of a few, or else the first and the last, as in 1..24.</summary>
    public static string Range(IReadOnlyList<string> words)
    {
        var areNumbers = words.All(word => word.All(char.IsAsciiDigit));
        var ordered = areNumbers
            ? [.. words.OrderBy(word => word.Length).ThenBy(word => word, StringComparer.Ordinal)]
            : words;
        return words.Count <= 2 ? string.Join('|', ordered) : $"{ordered[0]}..{ordered[^1]}";
    }

    /// <summary>A side is given as it was typed, since a conflict may lie in its last digits.</summary>
    private static string Side(double value) => Number(value, TypedDigits);

    private static string Number(double value, int digits)
    {
        var size = Math.Abs(value);
        if (size is not (0 or (>= 1e-4 and < 1e15)))
        {
            return value.ToString($"g{digits}", CultureInfo.InvariantCulture);
        }

        var rounded = size >= Math.Pow(10, digits) ? Math.Round(value) : Digits.Rounded(value, digits);
        return (rounded + 0.0).ToString("#,0.####################", CultureInfo.InvariantCulture);
    }
}
