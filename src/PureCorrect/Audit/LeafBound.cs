using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// The lower bound that a leaf proves on a box. Since v^2/d &gt;= 2|u||v| - u^2 d, the cost is at least
/// constant + sum (curvature_j y_j^2 + 2 slope_j y_j), which is minimised one coordinate at a time.
/// </summary>
internal static class LeafBound<T>
    where T : struct, IRigorous<T>
{
    /// <summary>
    /// Gives the bound, or null where the leaf proves nothing. The multipliers must lean on finite sides.
    /// </summary>
    public static T? On(Claim claim, double[] u, double mu, double[] lower, double[] upper)
    {
        var (system, permissions) = (claim.System, claim.Permissions);
        var (m, n) = (system.RowCount, system.ColumnCount);
        var slopes = T.CombineRows(system.Matrix, u);
        var bound = mu == 0 ? 0 : (T)(-mu) * claim.Gamma;
        var sharedLoss = (T)0;
        var losses = new T[n];
        for (var i = 0; i < u.Length; i++)
        {
            if (u[i] == 0)
            {
                continue;
            }

            var side = u[i] > 0 ? system.SidesOf(i).Upper : system.SidesOf(i).Lower;
            var square = T.QuotientUp((T)u[i] * u[i], permissions.Weight(i));
            var unit = permissions.SideUnit(i, side);
            bound -= (T)u[i] * side * 2 + (unit == 1 ? square : square * unit * unit);
            if (i >= m)
            {
                slopes[(i - m) % n] += u[i];
            }

            if (!permissions.MayChangeCoefficients(i))
            {
                continue;
            }

            if (claim.Settings.Change == ChangeMode.All)
            {
                sharedLoss += square;
            }
            else
            {
                AddLosses(losses, square, system.Matrix.Row(i), i, permissions);
            }
        }

        slopes = claim.Basis is null ? slopes : Rotate(claim.Basis, slopes);
        for (var j = 0; j < n; j++)
        {
            var curvature = (T)claim.Settings.Rho + mu - losses[j] - (permissions.IsFrozen(j) ? 0 : sharedLoss);
            curvature = T.Min(curvature - curvature * claim.Distortion, curvature + curvature * claim.Distortion);
            if (Least(curvature, slopes[j], lower[j], upper[j]) is not { } least)
            {
                return null;
            }

            bound += least;
        }

        return bound;
    }

    private static void AddLosses(T[] losses, T square, MatrixRow row, int index, Permissions permissions)
    {
        for (var k = 0; k < row.Length; k++)
        {
            var unit = permissions.CoefficientUnit(index, row.Columns[k], row.Values[k]);
            losses[row.Columns[k]] += square * unit * unit;
        }
    }

    private static T[] Rotate(ConstraintMatrix basis, T[] slopes)
    {
        var rotated = new T[slopes.Length];
        for (var i = 0; i < slopes.Length; i++)
        {
            for (var j = 0; j < slopes.Length; j++)
            {
                rotated[j] += slopes[i] * basis.Row(i).Values[j];
            }
        }

        return rotated;
    }

    /// <summary>Bounds c y^2 + 2 g y from below on [lower, upper].</summary>
    private static T? Least(T c, T g, double lower, double upper)
    {
        T At(double y) => (c * y + g * 2) * y;
        var (hasLower, hasUpper) = (double.IsFinite(lower), double.IsFinite(upper));
        if (c.Floor >= 0 && hasLower && (c * lower + g).Floor >= 0)
        {
            return At(lower);
        }

        if (c.Floor >= 0 && hasUpper && (c * upper + g).Ceiling <= 0)
        {
            return At(upper);
        }

        if (c.Floor >= 0 && g.Floor == 0 && g.Ceiling == 0)
        {
            return 0;
        }

        if (c.Floor > 0)
        {
            return (T)0 - T.QuotientUp(g * g, c);
        }

        // The curvature may be negative. Taken at its floor, the function is concave, so least at an end.
        if (!hasLower || !hasUpper || !double.IsFinite(c.Floor))
        {
            return null;
        }

        c = c.Ceiling > 0 ? c.Floor : c;
        return T.Min(At(lower), At(upper));
    }
}
