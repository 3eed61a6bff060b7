using PureCorrect.Model;
using PureCorrect.Propagation;

namespace PureCorrect.Diagnosis.Edits;

/// <summary>
/// One side, bound, coefficient, sense or integer mark of a model, as it stands. An index that the kind does not have
/// is -1.
/// </summary>
internal readonly record struct Entry(EntryKind Kind, int Row, int Column, Sense Sense, double Value)
{
    /// <summary>Gets its row, or its variable if it has no row.</summary>
    public int Owner => Row >= 0 ? Row : Column;

    /// <summary>Gets its row, or its bound. A fixed value is both bounds.</summary>
    public IEnumerable<Constraint> Constraints =>
        (Kind, Sense) switch
        {
            (EntryKind.Wholeness, _) => [],
            (not EntryKind.Bound, _) => [Constraint.Row(Row)],
            (_, Sense.AtMost) => [Constraint.UpperBound(Column)],
            (_, Sense.AtLeast) => [Constraint.LowerBound(Column)],
            _ => [Constraint.LowerBound(Column), Constraint.UpperBound(Column)],
        };

    /// <summary>Gives the one side of a row, or both of a range.</summary>
    public static IEnumerable<Entry> Sides(LinearSystem system, int row) =>
        Limits(system.RowLower[row], system.RowUpper[row])
            .Select(limit => new Entry(EntryKind.Side, row, -1, limit.Sense, limit.Value));

    public static IEnumerable<Entry> Bounds(LinearSystem system, int column) =>
        Limits(system.Lower[column], system.Upper[column])
            .Select(limit => new Entry(EntryKind.Bound, -1, column, limit.Sense, limit.Value));

    public static Entry Side(LinearSystem system, RowSide side) =>
        Sides(system, side.Row).First(entry => entry.Sense != (side.Sign > 0 ? Sense.AtLeast : Sense.AtMost));

    public static Entry Coefficient(int row, int column, double value) =>
        new(EntryKind.Coefficient, row, column, Sense.Equal, value);

    public static Entry Wholeness(int column, bool isWhole) =>
        new(EntryKind.Wholeness, -1, column, Sense.Equal, isWhole ? 1 : 0);

    public static IEnumerable<Entry> Coefficients(LinearSystem system, int row) =>
        system.Matrix.Nonzeros(row).Select(entry => Coefficient(row, entry.Column, entry.Value));

    private static IEnumerable<(Sense Sense, double Value)> Limits(double lower, double upper)
    {
        (Sense Sense, double Value)[] limits =
            lower == upper ? [(Sense.Equal, lower)] : [(Sense.AtLeast, lower), (Sense.AtMost, upper)];
        return limits.Where(limit => double.IsFinite(limit.Value));
    }
}
