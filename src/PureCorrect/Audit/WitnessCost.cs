using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>The upper bound: what the cheapest repair for a given point costs.</summary>
internal static class WitnessCost
{
    /// <summary>Gives a number that is not below the cost, or the reason why the point is outside the domain.</summary>
    public static (double Cost, string? Flaw) Of<T>(Claim claim, double[] x)
        where T : struct, IRigorous<T>
    {
        var (system, permissions) = (claim.System, claim.Permissions);
        var (m, n) = (system.RowCount, system.ColumnCount);
        T norm = 0,
            flexibleNorm = 0;
        for (var j = 0; j < n; j++)
        {
            if (!claim.Settings.SoftBounds && (x[j] < system.Lower[j] || x[j] > system.Upper[j]))
            {
                return (0, FormattableString.Invariant($"x breaks a bound of variable {j}, which is {x[j]}"));
            }

            norm += (T)x[j] * x[j];
            flexibleNorm += permissions.IsFrozen(j) ? 0 : (T)x[j] * x[j];
        }

        if (!(norm.Ceiling <= claim.Gamma))
        {
            return (
                0,
                FormattableString.Invariant($"x is outside the ball: |x|^2 = {norm.Ceiling}, but gamma = {claim.Gamma}")
            );
        }

        var (cost, floor) = (norm * claim.Settings.Rho, Tolerances.Floor(x));
        for (var i = 0; i < m + (claim.Settings.SoftBounds ? 2 * n : 0); i++)
        {
            var (violation, side) = Violation(
                i < m ? T.Dot(system.Matrix.Row(i), x) : x[(i - m) % n],
                system.SidesOf(i)
            );
            if (violation.Ceiling <= 0)
            {
                continue;
            }

            var flexibility = (T)permissions.SideUnit(i, side) * permissions.SideUnit(i, side);
            if (permissions.MayChangeCoefficients(i))
            {
                flexibility +=
                    claim.Settings.Change == ChangeMode.All
                        ? flexibleNorm
                        : RowFlexibility<T>(system.Matrix.Row(i), i, permissions, x);
            }

            if (flexibility.Floor > 0)
            {
                cost += T.QuotientUp(violation * violation * permissions.Weight(i), flexibility);
            }
            else if (i >= m || !Holds(system, i, x, floor))
            {
                return (
                    0,
                    i < m
                        ? $"x breaks row {i}, which may not change"
                        : $"x breaks a bound of variable {(i - m) % n}, which may not move"
                );
            }
        }

        return double.IsFinite(cost.Ceiling) ? (cost.Ceiling, null) : (0, "the cost of x overflows");
    }

    /// <summary>Tells whether a row holds within <see cref="Tolerances.Feasible"/>.</summary>
    public static bool Holds(LinearSystem system, int row, double[] x, double floor, double leastSize = 0)
    {
        var (violation, side) = Violation(Interval.Dot(system.Matrix.Row(row), x), system.SidesOf(row));
        return violation.Ceiling
            <= Tolerances.Feasible
                * Math.Max(leastSize, Math.Abs(side) + Tolerances.Magnitude(system.Matrix.Row(row), x, floor));
    }

    private static (T Violation, double Side) Violation<T>(T activity, (double Lower, double Upper) sides)
        where T : struct, IRigorous<T>
    {
        T above = double.IsFinite(sides.Upper) ? activity - sides.Upper : 0,
            below = double.IsFinite(sides.Lower) ? (T)sides.Lower - activity : 0;
        return above.Ceiling <= 0 && below.Ceiling <= 0 ? (0, 0)
            : above.Ceiling > below.Ceiling ? (above, sides.Upper)
            : (below, sides.Lower);
    }

    private static T RowFlexibility<T>(MatrixRow row, int index, Permissions permissions, double[] x)
        where T : struct, IRigorous<T>
    {
        T sum = 0;
        for (var k = 0; k < row.Length; k++)
        {
            var term = (T)permissions.CoefficientUnit(index, row.Columns[k], row.Values[k]) * x[row.Columns[k]];
            sum += term * term;
        }

        return sum;
    }
}
