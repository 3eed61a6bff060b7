using PureCorrect.Formats.Gathering;
using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Tables;

/// <summary>
/// Finds columns of numbers that are no variables: row numbers, and the totals of a sheet laid out for a solver. Those
/// that surely are none are left out, and a doubtful one gets a warning.
/// </summary>
internal sealed class FalseVariables(ModelBuilder model, Header header)
{
    /// <summary>Fewer rows count up by chance, and more do under a title that the user chose.</summary>
    private const int CountingRows = 3;
    private const int CountingRowsUnderTitle = 5;

    private readonly HashSet<int> summed = [];
    private readonly bool[] isTyped = new bool[model.Variables.Count];
    private readonly Dictionary<int, ReadException> faults = [];
    private readonly List<double> firstColumn = [];

    /// <summary>Notes a cell. Gives false if it has no value, which matters only if its column stays.</summary>
    public bool See(ITableRow row, int cell, int column)
    {
        var formula = row.FormulaAt(cell);
        var isSum =
            formula == CellFormula.RowSum
            || (formula == CellFormula.Other && Titles.IsTotal(model.Variables.All[column]));
        if (!isSum)
        {
            isTyped[column] |= !row[cell].IsEmpty;
            return true;
        }

        summed.Add(column);
        if (row.FaultAt(cell) is { } fault)
        {
            faults.TryAdd(column, fault);
            return false;
        }

        return true;
    }

    public void SeeValue(int column, double value)
    {
        if (column == 0)
        {
            firstColumn.Add(value);
        }
    }

    public void Resolve()
    {
        if (model.Variables.Count > 1)
        {
            ResolveIndex(model.Variables.All[0]);
        }

        for (var column = 0; column < model.Variables.Count; column++)
        {
            ResolveTotal(column, Names.Quote(model.Variables.All[column]));
        }
    }

    private void ResolveIndex(string title)
    {
        var counts = firstColumn is [0 or 1, _, ..] && EveryStep(step => step == 1);
        var rises =
            firstColumn.TrueForAll(number => number >= 0 && double.IsInteger(number)) && EveryStep(step => step > 0);

        // R calls row numbers X, but so do people their first variable.
        var isSureTitle = Titles.IsIndex(title) && title != "X" && Titles.RoleOf(header.Titles[0]) != ColumnRole.Name;
        if (isSureTitle && rises)
        {
            model.Omit(0);
            Warn($"the column {Names.Quote(title)} is taken for row numbers and left out");
        }
        else if (
            counts
            && firstColumn.Count >= (header.IsMadeUp || Titles.IsIndex(title) ? CountingRows : CountingRowsUnderTitle)
        )
        {
            Warn(
                $"the first column is read as the variable {Names.Quote(title)}, but counts up like row numbers; "
                    + "if it is an index, delete it or give it the title 'name'"
            );
        }
    }

    private bool EveryStep(Func<double, bool> holds)
    {
        for (var i = 1; i < firstColumn.Count; i++)
        {
            if (!holds(firstColumn[i] - firstColumn[i - 1]))
            {
                return false;
            }
        }

        return true;
    }

    private void ResolveTotal(int column, string title)
    {
        if (summed.Contains(column) && !isTyped[column])
        {
            model.Omit(column);
            Warn($"the column {title} holds formulas that total each row, so it is no variable and is left out");
        }
        else if (faults.TryGetValue(column, out var fault))
        {
            throw fault;
        }
        else if (summed.Contains(column) || Titles.IsTotal(model.Variables.All[column]))
        {
            Warn($"the column {title} is read as a variable; if it holds each row's total, delete it");
        }
    }

    private void Warn(string cause) => model.Warnings.Add(new(header.Line, cause));
}
