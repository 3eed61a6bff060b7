using System.Text.RegularExpressions;
using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Tables;

/// <summary>Reads lines of name and value, or rows of numbers that a header may name.</summary>
internal sealed partial class ValueTable(HashSet<string> names, bool needsNames)
{
    /// <summary>Stands for a comma within a name while the line is cut into cells.</summary>
    private const char NameComma = '\uFFFF';
    private const string Separators = " \t,;";

    private readonly List<ValueEntry> entries = [];
    private readonly TableNumbers numbers = new();
    private string[] header = [];

    public List<ValueEntry> Read(string text)
    {
        foreach (var row in DelimitedText.Rows(WithNameCommasHidden(text)))
        {
            Add(row);
        }

        numbers.Settle();
        return entries;
    }

    [GeneratedRegex(@"[(\[{][^\s()\[\]{}]*[)\]}]")]
    private static partial Regex Indices();

    /// <summary>A comma is part of a name where the model has that name, and within brackets.</summary>
    private string WithNameCommasHidden(string text)
    {
        static string Hidden(Match match) => match.Value.Replace(',', NameComma);
        string InLine(string line)
        {
            var end = line.AsSpan().TrimEnd().LastIndexOfAny(Separators);
            var head = line[..Math.Max(0, end)].TrimEnd([.. Separators]);
            return names.Contains(head.TrimStart())
                ? head.Replace(',', NameComma) + line[head.Length..]
                : Indices().Replace(line, Hidden);
        }

        return names.Any(name => name.Contains(',')) ? string.Join('\n', text.Split('\n').Select(InLine)) : text;
    }

    private void Add(ITableRow row)
    {
        int[] filled = [.. Enumerable.Range(0, row.Count).Where(k => !row[k].IsEmpty)];
        string[] cells = [.. filled.Select(k => TableWriter.Unguarded(row[k].ToString().Replace(NameComma, ',')))];
        if (cells.Length == 0 || IsComment(cells))
        {
            return;
        }

        if (IsNumbersAlone(cells))
        {
            var isNamed = header.Length == cells.Length && cells.Length > 1;
            for (var k = 0; k < cells.Length; k++)
            {
                AddValue(row, filled[k], isNamed ? header[k] : null);
            }
        }
        else if (entries.Count == 0 && IsHeader(cells))
        {
            header = cells;
        }
        else if (PairIn(cells) is var (name, value))
        {
            AddValue(row, filled[value], cells[name]);
        }
        else
        {
            throw new ReadException(row.Line, "expected a name and a number");
        }
    }

    /// <summary>Finds the name and the number, in either order and perhaps after a data frame's index.</summary>
    private (int Name, int Value)? PairIn(string[] cells)
    {
        var hasIndex =
            cells.Length == 3
            && header.Length is 2 or 3
            && cells[0].All(char.IsAsciiDigit)
            && !names.Contains(cells[0]);
        if (cells.Length != 2 && !hasIndex)
        {
            return null;
        }

        var (first, second) = (cells.Length - 2, cells.Length - 1);
        var endsWithName = names.Contains(cells[second]) && !names.Contains(cells[first]);
        var isReversed = (TableNumbers.IsNumber(cells[first]) || endsWithName) && !TableNumbers.IsNumber(cells[second]);
        return isReversed ? (second, first) : (first, second);
    }

    /// <summary>A name may start with # too, and then has a number beside it.</summary>
    private bool IsComment(string[] cells)
    {
        var looksLikeEntry = cells is [not "#", var value] && TableNumbers.IsNumber(value);
        return cells[0] is ['#', ..] && !names.Contains(cells[0]) && !looksLikeEntry;
    }

    private bool IsNumbersAlone(string[] cells)
    {
        var isNamedByNumber = cells.Length == 2 && names.Contains(cells[0]);
        return !needsNames && !isNamedByNumber && Array.TrueForAll(cells, cell => TableNumbers.IsNumber(cell));
    }

    /// <summary>A header has titles, or lists the names themselves.</summary>
    private bool IsHeader(string[] cells)
    {
        var listsNames = cells.Length > 1 && names.Contains(cells[1]) && (cells.Length > 2 || names.Contains(cells[0]));
        var namesAnEntry = names.Contains(cells[0]) || (names.Contains(cells[^1]) && !IsValueTitle(cells[^1]));
        var hasValue =
            TableNumbers.IsNumber(cells[^1]) || (TableNumbers.IsNumber(cells[0]) && !names.Contains(cells[0]));
        return !hasValue && (!namesAnEntry || listsNames);
    }

    private static bool IsValueTitle(string title) => title.ToUpperInvariant() is "WEIGHT" or "VALUE";

    private void AddValue(ITableRow row, int cell, string? name)
    {
        var index = entries.Count;
        void SetLater(double value) => entries[index] = entries[index] with { Value = value };
        entries.Add(new(row.Line, name, numbers.Parse(row, cell, name ?? "the value", SetLater)));
    }
}
