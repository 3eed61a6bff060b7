using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// Checks a written model: the witness meets it, only permitted numbers changed, and the change has the claimed size.
/// </summary>
internal static class RepairedSystemCheck
{
    private const double SizeTolerance = 1e-6;

    /// <summary>
    /// A written number stands for the exact one within this share of the row's terms, which covers outward rounding.
    /// </summary>
    private const double RoundingShare = 2e-13;

    public static string? Flaw(Claim claim, LinearSystem repaired, double[] x, double claimedCost)
    {
        var (system, permissions) = (claim.System, claim.Permissions);
        var (m, n) = (system.RowCount, system.ColumnCount);
        if (repaired.RowCount != m || repaired.ColumnCount != n)
        {
            return "the repaired model has another number of rows or variables";
        }

        var (size, rounding, floor) = (claim.Settings.Rho * x.Sum(value => value * value), 0.0, Tolerances.Floor(x));
        for (var i = 0; i < m + 2 * n; i++)
        {
            var (before, after) = (system.SidesOf(i), repaired.SidesOf(i));
            var place = i < m ? $"row {i}" : $"a bound of variable {(i - m) % n}";
            var magnitude = i < m ? Tolerances.Magnitude(system.Matrix.Row(i), x, 0) : 0;
            var side =
                double.MinMagnitude(before.Lower, before.Upper) is var nearest && double.IsFinite(nearest)
                    ? Math.Abs(nearest)
                    : 0;
            if (
                i < m
                    ? !WitnessCost.Holds(repaired, i, x, floor, magnitude + side)
                    : x[(i - m) % n] < after.Lower || x[(i - m) % n] > after.Upper
            )
            {
                return $"the witness does not meet {place} of the repaired model";
            }

            // An equality that stays one has a single right-hand side, and pays once.
            var staysEquality = before.Lower == before.Upper && after.Lower == after.Upper;
            var cost =
                Cost(before.Upper, after.Upper, permissions.SideUnit(i, before.Upper))
                + (staysEquality ? 0 : Cost(before.Lower, after.Lower, permissions.SideUnit(i, before.Lower)));
            var reach = Math.Pow(permissions.SideUnit(i, side), 2);
            foreach (
                var j in i < m
                    ? system.Matrix.Row(i).Columns.ToArray().Union(repaired.Matrix.Row(i).Columns.ToArray())
                    : []
            )
            {
                var unit = permissions.CoefficientUnit(i, j, system.Matrix[i, j]);
                cost += Cost(system.Matrix[i, j], repaired.Matrix[i, j], unit);
                reach += Math.Pow(unit * x[j], 2);
            }

            if (!double.IsFinite(cost))
            {
                return $"the repaired model changes a number in {place} that may not change";
            }

            size += permissions.Weight(i) * cost;
            rounding += reach > 0 ? permissions.Weight(i) * Math.Pow(RoundingShare * (magnitude + side), 2) / reach : 0;
        }

        return
            Math.Abs(Math.Sqrt(size) - Math.Sqrt(claimedCost))
            <= SizeTolerance / 2 * Math.Sqrt(claimedCost) + Math.Sqrt(rounding)
            ? null
            : FormattableString.Invariant(
                $"the repaired model's change costs {size}, but the certificate claims {claimedCost}"
            );
    }

    private static double Cost(double before, double after, double unit) =>
        before == after ? 0 : Math.Pow((after - before) / unit, 2);
}
