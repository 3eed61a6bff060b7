using System.Text.RegularExpressions;
using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Tables;

/// <summary>
/// Numbers in a table, with a decimal point or a decimal comma and perhaps grouped digits. A cell such as 1,234 can be
/// read two ways, so it waits until the table's other cells have shown which mark is the decimal one.
/// </summary>
internal sealed partial class TableNumbers
{
    private readonly List<(int Line, string Text, bool PointIsLikely, Action<double> Set)> waiting = [];
    private int pointLine;
    private int commaLine;

    public static bool IsNumber(ReadOnlySpan<char> cell) =>
        Numbers.TryParse(cell, out _)
        || Read(cell.ToString(), '.') is not null
        || Read(cell.ToString(), ',') is not null;

    /// <summary>Gives the value of a cell that can be read only one way and needs no fuss, or null.</summary>
    public double? TryPlain(ITableRow row, int index)
    {
        var cell = row[index];
        if (cell.IsEmpty)
        {
            return 0;
        }

        if (row.StoredNumber(index) is { } stored)
        {
            return stored;
        }

        if (!Numbers.TryParse(cell, out var value))
        {
            return null;
        }

        if (pointLine > 0 || !cell.Contains('.'))
        {
            return value;
        }

        if (cell is [.., '.', _, _, _] && Read(cell.ToString(), ',') is not null)
        {
            return null;
        }

        pointLine = row.Line;
        return value;
    }

    /// <summary>Reads any cell. If it has to wait, gives 0 and calls back from <see cref="Settle"/>.</summary>
    public double Parse(ITableRow row, int index, string place, Action<double> setLater)
    {
        if (TryPlain(row, index) is { } plain)
        {
            return plain;
        }

        var text = row[index].ToString();
        var (withPoint, withComma) = (Read(text, '.'), Read(text, ','));
        if (withPoint is not null && withComma is not null && withPoint != withComma)
        {
            waiting.Add((row.Line, text, text.Contains('.') && !row.SuggestsDecimalComma, setLater));
            return 0;
        }

        pointLine = withComma is null && pointLine == 0 ? row.Line : pointLine;
        commaLine = withPoint is null && commaLine == 0 ? row.Line : commaLine;
        return withPoint
            ?? withComma
            ?? throw new ReadException(row.Line, $"{Names.Quote(text)} in column {Names.Quote(place)} is not a number");
    }

    public void Settle()
    {
        if (pointLine > 0 && commaLine > 0)
        {
            throw new ReadException(
                Math.Max(pointLine, commaLine),
                $"the table mixes a decimal point (line {pointLine}) with a decimal comma (line {commaLine})"
            );
        }

        var unclear = pointLine + commaLine == 0 ? waiting.FindIndex(cell => !cell.PointIsLikely) : -1;
        if (unclear >= 0 && waiting[unclear] is var (line, text, _, _))
        {
            throw new ReadException(
                line,
                $"{Names.Quote(text)} is ambiguous: its mark may be a decimal one or group thousands; "
                    + "write it with a fourth decimal or with no mark"
            );
        }

        foreach (var cell in waiting)
        {
            cell.Set(Read(cell.Text, commaLine > 0 ? ',' : '.') ?? double.NaN);
        }
    }

    private static double? Read(string text, char mark)
    {
        if (text.Length > 100)
        {
            return null;
        }

        var grouped = Grouped().Match(text);
        var groupMark = grouped.Groups["by"].Value;
        var isGrouped = grouped.Success && groupMark[0] != mark;
        var plain = isGrouped ? text[..grouped.Length].Replace(groupMark, string.Empty) + text[grouped.Length..] : text;
        return !plain.Contains(mark == '.' ? ',' : '.') && Numbers.TryParse(plain.Replace(',', '.'), out var value)
            ? value
            : null;
    }

    [GeneratedRegex(
        "^[-+\u2212\u2013]?[1-9][0-9]{0,2}(?<by>[., '\u2019\u00A0\u202F\u2009])[0-9]{3}(\\k<by>[0-9]{3})*(?![0-9eE])"
    )]
    private static partial Regex Grouped();
}
