using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Slips;

/// <summary>A number or a sense of a model, as it stands. An index that the kind does not have is -1.</summary>
internal sealed record Place(SuspectKind Kind, int Row, int Column, Sense Sense, double Value)
{
    /// <summary>Gives the one side of a row, or both of a range.</summary>
    public static IEnumerable<Place> Sides(LinearSystem system, int row) =>
        Limits(system.RowLower[row], system.RowUpper[row])
            .Select(limit => new Place(SuspectKind.Side, row, -1, limit.Sense, limit.Value));

    public static IEnumerable<Place> Bounds(LinearSystem system, int column) =>
        Limits(system.Lower[column], system.Upper[column])
            .Select(limit => new Place(SuspectKind.Bound, -1, column, limit.Sense, limit.Value));

    public static IEnumerable<Place> Coefficients(LinearSystem system, int row)
    {
        var entries = system.Matrix.Row(row);
        return entries
            .Columns.ToArray()
            .Zip(entries.Values.ToArray(), (column, value) =>
                new Place(SuspectKind.Coefficient, row, column, Sense.Equal, value)
            )
            .Where(place => place.Value != 0);
    }

    private static IEnumerable<(Sense Sense, double Value)> Limits(double lower, double upper)
    {
        (Sense Sense, double Value)[] limits =
            lower == upper ? [(Sense.Equal, lower)] : [(Sense.AtLeast, lower), (Sense.AtMost, upper)];
        return limits.Where(limit => double.IsFinite(limit.Value));
    }
}
