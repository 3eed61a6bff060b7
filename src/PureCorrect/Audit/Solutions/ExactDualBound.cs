using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>"A bound from duals" in the specification, in fractions.</summary>
internal static class ExactDualBound
{
    /// <summary>
    /// Gives the least value of costs.x + y.(side - Ax) within the bounds, or null if it has none. A positive dual
    /// leans on its row's lower side. One that leans on an absent side counts as zero.
    /// </summary>
    public static Rational? Of(ExactModel model, ValueList<double> costs, IReadOnlyList<Rational> duals)
    {
        var system = model.System;
        var slopes = costs.Select(model.Number).ToArray();
        Rational bound = 0;
        for (var row = 0; row < system.RowCount; row++)
        {
            var side = duals[row].Sign > 0 ? system.RowLower[row] : system.RowUpper[row];
            if (!duals[row].IsZero && double.IsFinite(side))
            {
                bound += duals[row] * model.Number(side);
                foreach (var (column, entry) in system.Matrix.Nonzeros(row))
                {
                    slopes[column] -= duals[row] * model.Number(entry);
                }
            }
        }

        foreach (var (column, slope) in slopes.Index().Where(entry => !entry.Item.IsZero))
        {
            var end = slope.Sign > 0 ? system.Lower[column] : system.Upper[column];
            if (!double.IsFinite(end))
            {
                return null;
            }

            bound += slope * model.Number(end);
        }

        return bound;
    }
}
