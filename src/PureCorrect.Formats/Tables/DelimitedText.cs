using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Tables;

/// <summary>The rows of a text table, whose separator is told from its first lines.</summary>
internal sealed partial class DelimitedText(SepReader reader, char separator) : ITableRow
{
    private const int SampleLines = 200;
    private const int SampleLength = 2000;

    /// <summary>A separator in this share of as many lines as the commonest one is taken before a comma.</summary>
    private const double SeparatorShare = 0.6;

    public int Line { get; private set; } = 1;

    public int Count => reader.Current.ColCount;

    public bool SuggestsDecimalComma => separator == ';';

    public bool MaySplitNumbers => separator == ',';

    public ReadOnlySpan<char> this[int index] => index < Count ? Unquoted(reader.Current[index].Span.Trim()) : [];

    public static IEnumerable<ITableRow> Rows(string text)
    {
        var separator = SeparatorOf(text);
        if (separator == ' ')
        {
            (text, separator) = (Blanks().Replace(Indents().Replace(text, string.Empty), "\t"), '\t');
        }

        using var reader = Guarded(
            () =>
                Sep.New(separator)
                    .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
                    .FromText(text),
            1
        );
        var row = new DelimitedText(reader, separator);
        while (Guarded(reader.MoveNext, row.Line))
        {
            if (reader.Current.Span.Count('"') % 2 == 1)
            {
                throw new ReadException(row.Line, "a quotation mark is opened and never closed");
            }

            var breaks = Math.Max(reader.Current.Span.Count('\n'), reader.Current.Span.Count('\r'));
            if (breaks > 0)
            {
                CheckLineBreaks(reader, row.Line);
            }

            if (!(row.Line == 1 && IsSeparatorHint(text)))
            {
                yield return row;
            }

            row.Line += 1 + breaks;
        }
    }

    public double? StoredNumber(int index) => null;

    public bool IsQuoted(int index) => reader.Current[index].Span.TrimStart() is ['"', ..];

    // Two stray quotation marks would otherwise swallow the rows between them into one cell.
    private static void CheckLineBreaks(SepReader reader, int line)
    {
        for (var k = 0; k < reader.Current.ColCount; k++)
        {
            if (reader.Current[k].Span.Trim() is not ['"', .., '"'] and var cell && cell.ContainsAny('\n', '\r'))
            {
                throw new ReadException(line, "a quotation mark inside a cell must be doubled, and the cell quoted");
            }
        }
    }

    private static ReadOnlySpan<char> Unquoted(ReadOnlySpan<char> cell)
    {
        if (cell is not ['"', .. var inner, '"'])
        {
            return cell;
        }

        return inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"").AsSpan().Trim() : inner.Trim();
    }

    private static T Guarded<T>(Func<T> step, int line)
    {
        try
        {
            return step();
        }
        catch (Exception fault) when (fault is NotSupportedException or InvalidDataException)
        {
            throw new ReadException(
                line,
                "the row is longer than 16 million characters, which is the limit, or has an unclosed quotation mark"
            );
        }
    }

    private static bool IsSeparatorHint(string text) =>
        text.Length > 5 && text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && ",;\t|".Contains(text[4]);

    /// <summary>
    /// Takes the separator that the most lines have. A comma yields to the others, since it may be a decimal mark.
    /// </summary>
    private static char SeparatorOf(string text)
    {
        if (IsSeparatorHint(text))
        {
            return text[4];
        }

        var (sample, number) = (new List<string>(), 0);
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            Limits.CheckLine(line.Length, ++number);
            if (!line.IsWhiteSpace() && line[0] != '#')
            {
                sample.Add(OutsideQuotes(line[..Math.Min(line.Length, SampleLength)].Trim(' ').ToString()));
            }

            if (sample.Count == SampleLines)
            {
                break;
            }
        }

        int Lines(char separator) => sample.Count(line => (separator == '\t' ? line.Trim() : line).Contains(separator));
        var most = Math.Max(Math.Max(Lines('\t'), Lines(';')), Math.Max(Lines('|'), Lines(',')));
        foreach (var separator in "\t;|,")
        {
            if (most > 0 && Lines(separator) >= SeparatorShare * most)
            {
                return separator;
            }
        }

        return ' ';
    }

    private static string OutsideQuotes(string line) => string.Join('q', line.Split('"').Where((_, k) => k % 2 == 0));

    [GeneratedRegex("[ \t]+")]
    private static partial Regex Blanks();

    [GeneratedRegex("^[ \t]+", RegexOptions.Multiline)]
    private static partial Regex Indents();
}
