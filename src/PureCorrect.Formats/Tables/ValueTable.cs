using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Tables;

/// <summary>Reads lines of name and value, or rows of numbers that a header may name.</summary>
internal sealed class ValueTable(HashSet<string> names, bool needsNames)
{
    private readonly List<ValueEntry> entries = [];
    private readonly TableNumbers numbers = new();
    private string[] header = [];

    public List<ValueEntry> Read(string text)
    {
        foreach (var row in DelimitedText.Rows(text))
        {
            Add(row);
        }

        numbers.Settle();
        return entries;
    }

    private void Add(ITableRow row)
    {
        int[] filled = [.. Enumerable.Range(0, row.Count).Where(k => !row[k].IsEmpty)];
        string[] cells = [.. filled.Select(k => TableWriter.Unguarded(row[k].ToString()))];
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
        else if (cells.Length == 2)
        {
            AddValue(row, filled[1], cells[0]);
        }
        else
        {
            throw new ReadException(row.Line, "expected a name and a number");
        }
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
        var listsNames = cells.Length > 1 && names.Contains(cells[1]);
        return !TableNumbers.IsNumber(cells[^1]) && (!names.Contains(cells[0]) || listsNames);
    }

    private void AddValue(ITableRow row, int cell, string? name)
    {
        var index = entries.Count;
        void SetLater(double value) => entries[index] = entries[index] with { Value = value };
        entries.Add(new(row.Line, name, numbers.Parse(row, cell, name ?? "the value", SetLater)));
    }
}
