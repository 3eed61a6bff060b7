using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Edits;

/// <summary>An edit of a named model. Rows that it leaves without sides are dropped.</summary>
/// <param name="Frame">The user's model, perhaps followed by rows and variables that an edit can bring in.</param>
/// <param name="RowCount">How many rows are the user's own.</param>
/// <param name="ColumnCount">How many variables are.</param>
/// <param name="Edit">The edit.</param>
internal sealed record ModelEdit(LinearModel Frame, int RowCount, int ColumnCount, Edit Edit) : IModelEdit
{
    private const string SlackStem = "missing_term";

    /// <summary>
    /// Gets a value indicating whether each side that the edit opens stays, and its row gets a slack. The user's solver
    /// then shows how much is missing where.
    /// </summary>
    public bool AddsSlacks { get; init; }

    public static ModelEdit Of(LinearModel model, Edit edit) =>
        new(model, model.System.RowCount, model.System.ColumnCount, edit);

    public LinearModel ToModel() => AddsSlacks ? WithSlacks() : Trimmed();

    private static bool HasSide(LinearSystem system, int row) =>
        double.IsFinite(system.RowLower[row]) || double.IsFinite(system.RowUpper[row]);

    private LinearModel Trimmed()
    {
        var edited = Edit.AppliedTo(Subsystem.Whole(new(Frame.System, Frame.IntegerColumns)));
        var rows = Enumerable
            .Range(0, Frame.System.RowCount)
            .Where(row => HasSide(edited.System, row) || (row < RowCount && !HasSide(Frame.System, row)));
        var part = Subsystem.Of(edited, rows, Enumerable.Range(0, ColumnCount));
        return Frame with
        {
            System = part.Part.System,
            RowNames = [.. part.Rows.Select(row => Frame.RowNames[row])],
            VariableNames = [.. part.Columns.Select(column => Frame.VariableNames[column])],
            IntegerColumns = part.Part.Integers,
            Costs = Frame.Costs.Count > 0 ? [.. part.Columns.Select(column => Frame.Costs[column])] : [],
        };
    }

    private LinearModel WithSlacks()
    {
        var (system, count) = (Frame.System, Edit.Changes.Count);
        var slacks = Edit.Changes.Select(
            (change, at) => (change.Entry.Row, ColumnCount + at, change.Sense == Sense.AtLeast ? 1.0 : -1.0)
        );
        var taken = Frame.VariableNames.ToHashSet();
        var names = Enumerable.Range(1, count + ColumnCount).Select(number => $"{SlackStem}_{number}");
        return Frame with
        {
            System = new(
                MatrixLayout.Compress(RowCount, ColumnCount + count, [.. system.Matrix.Entries(), .. slacks]),
                system.RowLower,
                system.RowUpper,
                [.. system.Lower, .. Enumerable.Repeat(0.0, count)],
                [.. system.Upper, .. Enumerable.Repeat(double.PositiveInfinity, count)]
            ),
            VariableNames = [.. Frame.VariableNames, .. names.Where(name => !taken.Contains(name)).Take(count)],
            Costs = Frame.Costs.Count > 0 ? [.. Frame.Costs, .. Enumerable.Repeat(0.0, count)] : [],
        };
    }
}
