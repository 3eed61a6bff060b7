using System.Globalization;
using ExcelDataReader;
using PureCorrect.Formats.Tables;
using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Workbooks;

/// <summary>The rows of the sheet that a workbook reader stands on.</summary>
internal sealed class SheetRows(IExcelDataReader reader, SheetMarks marks) : ITableRow
{
    /// <summary>What a cell without a value shows, so that it is neither empty nor a number.</summary>
    private const string FaultText = "#VALUE!";

    private readonly ILookup<int, CellRange> mergesByLine = (reader.MergeCells ?? []).ToLookup(range =>
        range.FromRow + 1
    );

    private readonly List<(CellRange Range, object? Value)> openMerges = [];
    private readonly Dictionary<int, object?> mergedCells = [];

    public int Line { get; private set; }

    public int Count => reader.FieldCount;

    public bool SuggestsDecimalComma => false;

    /// <summary>Gets a value indicating whether any cell so far says "rhs".</summary>
    public bool HasHeader { get; private set; }

    /// <summary>Gets a value indicating whether a row under that one has had several numbers.</summary>
    public bool HasNumbers { get; private set; }

    /// <summary>Gets the warning for the first merged cells that gave their value to a row of the table.</summary>
    public FormatIssue? MergeWarning { get; private set; }

    // A date becomes text that is no number, so it is refused where a number is needed.
    public ReadOnlySpan<char> this[int index] =>
        ValueAt(index) switch
        {
            null => marks.FaultAt(Line, index) is null ? [] : FaultText,
            DateTime date => $"the date {date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)}",
            var value => Convert.ToString(value, CultureInfo.InvariantCulture).AsSpan().Trim(),
        };

    public IEnumerable<ITableRow> All()
    {
        while (reader.Read())
        {
            Line++;
            SpreadMerges();
            HasNumbers =
                HasNumbers
                || (HasHeader && Enumerable.Range(0, Count).Count(k => Numbers.TryParse(this[k], out _)) > 1);
            HasHeader =
                HasHeader
                || Enumerable
                    .Range(0, Count)
                    .Any(k => ValueAt(k) is string text && Titles.RoleOf(text.Trim()) == ColumnRole.Rhs);
            yield return this;
        }
    }

    public double? StoredNumber(int index) =>
        (FaultAt(index), ValueAt(index)) switch
        {
            ({ } fault, _) => throw fault,
            (_, double number and not double.NaN) => number,
            _ => null,
        };

    public CellFormula FormulaAt(int index) => marks.FormulaAt(Line, index);

    public ReadException? FaultAt(int index) => marks.FaultAt(Line, index) is { } cause ? new(Line, cause) : null;

    private object? ValueAt(int index)
    {
        if (mergedCells.TryGetValue(index, out var merged))
        {
            return merged;
        }

        return index < Count && marks.FaultAt(Line, index) is null ? reader.GetValue(index) : null;
    }

    /// <summary>A merged value holds for each of its rows, and a number for each of its columns too.</summary>
    private void SpreadMerges()
    {
        mergedCells.Clear();
        openMerges.RemoveAll(merge => merge.Range.ToRow + 1 < Line);
        openMerges.AddRange(mergesByLine[Line].Select(range => (range, ValueAt(range.FromColumn))));
        foreach (var (range, value) in openMerges.Where(merge => merge.Value is not null))
        {
            var last = value is double ? Math.Min(range.ToColumn, Count - 1) : range.FromColumn;
            for (var k = range.FromColumn; k <= last; k++)
            {
                mergedCells[k] = value;
            }

            if (last > range.FromColumn || (HasHeader && Line > range.FromRow + 1))
            {
                var from = SheetMarks.Place(range.FromRow + 1, range.FromColumn);
                var to = SheetMarks.Place(range.ToRow + 1, range.ToColumn);
                MergeWarning ??= new(Line, $"merged cells such as {from}:{to} are read as if each held the value");
            }
        }
    }
}
