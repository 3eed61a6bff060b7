using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "Implied bounds" in the specification: where a variable has no bound, one that a row and the other bounds imply. All
/// arithmetic rounds outward, so every solution lies in the box.
/// </summary>
internal static class ImpliedBounds
{
    private const int PassLimit = 20;

    public static Box Of(LinearSystem system)
    {
        double[] lower = [.. system.Lower];
        double[] upper = [.. system.Upper];
        var hasGrown = true;
        for (var pass = 0; pass < PassLimit && hasGrown; pass++)
        {
            hasGrown = false;
            for (var i = 0; i < system.RowCount; i++)
            {
                hasGrown |= Imply(system.Matrix.Row(i), 1, system.RowUpper[i], lower, upper);
                hasGrown |= Imply(system.Matrix.Row(i), -1, -system.RowLower[i], lower, upper);
            }
        }

        return Box.Of(ValueList.Own(lower), ValueList.Own(upper));
    }

    /// <summary>Fills in absent bounds from sign * row &lt;= limit, and tells whether there were any.</summary>
    private static bool Imply(MatrixRow row, int sign, double limit, double[] lower, double[] upper)
    {
        if (!double.IsFinite(limit))
        {
            return false;
        }

        double LeastEnd(int column, double entry) => entry > 0 ? lower[column] : upper[column];
        var (room, unbounded) = ((Interval)limit, 0);
        for (var k = 0; k < row.Length; k++)
        {
            var entry = sign * row.Values[k];
            var end = entry == 0 ? 0 : LeastEnd(row.Columns[k], entry);
            unbounded += double.IsFinite(end) ? 0 : 1;
            room -= double.IsFinite(end) ? (Interval)entry * end : 0;
        }

        var hasGrown = false;
        for (var k = 0; k < row.Length && unbounded <= 1; k++)
        {
            var (column, entry) = (row.Columns[k], sign * row.Values[k]);
            var (end, ends) = (LeastEnd(column, entry), entry > 0 ? upper : lower);
            var areOthersBounded = unbounded == (double.IsFinite(end) ? 0 : 1);
            if (entry == 0 || !areOthersBounded || double.IsFinite(ends[column]))
            {
                continue;
            }

            var ownRoom = double.IsFinite(end) ? room + (Interval)entry * end : room;
            var bound = Math.Sign(entry) * Math.BitIncrement(ownRoom.Ceiling / Math.Abs(entry));
            ends[column] = double.IsFinite(bound) ? bound : ends[column];
            hasGrown |= double.IsFinite(bound);
        }

        return hasGrown;
    }
}
