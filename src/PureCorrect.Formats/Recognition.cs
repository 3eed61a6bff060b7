using PureCorrect.Formats.Lp;
using PureCorrect.Formats.Text;

namespace PureCorrect.Formats;

/// <summary>Tells a model's format from its first line.</summary>
internal static class Recognition
{
    public static ModelFormat Of(Func<Lines> open)
    {
        using var lines = open();
        var isEmpty = true;
        while (lines.MoveNext())
        {
            var line = lines.Current.Span.Trim();
            isEmpty &= line.IsEmpty;
            if (line is [not '*', ..])
            {
                return OfFirstLine(line);
            }
        }

        return isEmpty ? throw Source.Empty() : ModelFormat.Csv;
    }

    private static ModelFormat OfFirstLine(ReadOnlySpan<char> line)
    {
        var end = line.IndexOfAny(" \t:");
        var word = (end < 0 ? line : line[..end]).ToString().ToUpperInvariant();
        var isTableHeader = line.TrimEnd(",;\t\" ").EndsWith("rhs", StringComparison.OrdinalIgnoreCase);
        return word switch
        {
            ['{', ..] => ModelFormat.Json,
            ['\\', ..] or ['/', '*' or '/', ..] => ModelFormat.Lp,
            _ when isTableHeader => ModelFormat.Csv,
            "NAME" or "ROWS" or "OBJSENSE" when !line[word.Length..].StartsWith(':') => ModelFormat.Mps,
            _ when LpKeywords.OpensModel(word) => ModelFormat.Lp,
            _ => ModelFormat.Csv,
        };
    }
}
