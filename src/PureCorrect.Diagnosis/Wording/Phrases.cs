using System.Globalization;
using PureCorrect.Diagnosis.Structure;

namespace PureCorrect.Diagnosis.Wording;

/// <summary>How every sentence writes its numbers, senses and lists.</summary>
internal static class Phrases
{
    public static string Number(double value) =>
        value.ToString(
            Math.Abs(value) is 0 or (>= 1e-4 and < 1e15) ? "#,0.##########" : "g10",
            CultureInfo.InvariantCulture
        );

    public static string Number(double value, int digits) => Number(Digits.Rounded(value, digits));

    public static string Symbol(Sense sense) =>
        sense switch
        {
            Sense.AtMost => "<=",
            Sense.AtLeast => ">=",
            _ => "=",
        };

    /// <summary>Joins items as "a, b and c".</summary>
    public static string List(IReadOnlyList<string> items) =>
        items.Count <= 1 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    /// <summary>Describes the values of one index: all of a few, or else the first and the last, as in 1..24.</summary>
    public static string Range(IReadOnlyList<string> words)
    {
        var areNumbers = words.All(word => word.All(char.IsAsciiDigit));
        var ordered = areNumbers
            ? [.. words.OrderBy(word => word.Length).ThenBy(word => word, StringComparer.Ordinal)]
            : words;
        return words.Count <= 2 ? string.Join('|', ordered) : $"{ordered[0]}..{ordered[^1]}";
    }
}
