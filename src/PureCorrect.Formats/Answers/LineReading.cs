using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Answers;

/// <summary>Steps through the lines of an answer that are not blank.</summary>
internal static class LineReading
{
    public static ReadOnlySpan<char> Text(this Lines lines) => lines.Current.Span.Trim();

    public static bool Next(this Lines lines)
    {
        while (lines.MoveNext())
        {
            if (!lines.Current.Span.IsWhiteSpace())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Moves to a line that must be there, and gives its text.</summary>
    public static ReadOnlySpan<char> Need(this Lines lines, string what) =>
        lines.Next() ? lines.Text() : throw CutOff(lines, what);

    public static ReadException CutOff(this Lines lines, string what) =>
        new(lines.Number, $"the file ends before {what}, so it may be cut off");

    public static ReadException Unexpected(this Lines lines, string wanted) =>
        new(lines.Number, $"expected {wanted}, not {Names.Quote(lines.Text())}");
}
