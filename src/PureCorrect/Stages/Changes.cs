using PureCorrect.Convex;
using PureCorrect.Model;

namespace PureCorrect.Stages;

/// <summary>The cheapest change that makes a given point feasible, in closed form.</summary>
internal static class Changes
{
    /// <summary>
    /// Once a repair is needed anyway, it mends finer violations than the test for consistency sees, so that other
    /// solvers accept it.
    /// </summary>
    private const double NoiseShare = 1e-13;

    public static (ValueList<RowChange> Rows, ValueList<BoundChange> Bounds) At(
        Problem problem,
        CostModel model,
        Candidate point
    )
    {
        var (system, permissions, x) = (problem.System, new Permissions(problem.System, problem.Settings), point.X);
        if (model.Rows.AreMet(x, point.Violations))
        {
            return ([], []);
        }

        var (m, n, floor) = (system.RowCount, system.ColumnCount, Tolerances.Floor(x));
        var (rows, bounds) = (new List<RowChange>(), new List<BoundChange>());
        var total = point.Cost - model.Rho * Numerics.Vectors.SquaredNorm(x);
        for (var i = 0; i < model.Rows.Count; i++)
        {
            var (violation, denominator, origin) = (point.Violations[i], point.Denominators[i], model.Origin(i));
            if (violation == 0 || denominator == 0)
            {
                continue;
            }

            var cost = violation * violation / denominator;
            if (origin >= m)
            {
                bounds.Add(
                    new(
                        new((origin - m) % n, origin >= m + n),
                        model.Rows.Side(i, violation),
                        x[(origin - m) % n],
                        cost
                    )
                );
                continue;
            }

            var magnitude = model.Rows.Magnitude(i, violation, x);
            var isNoise =
                Math.Abs(violation) <= NoiseShare * magnitude
                || (
                    cost <= Rounding.NegligibleCost * total
                    && Math.Abs(violation) <= 0.1 * Tolerances.Feasible * model.Rows.Magnitude(i, violation, x, floor)
                );
            if (isNoise)
            {
                continue;
            }

            // An inequality is overshot by a few roundings of its terms, so that it still holds once the new numbers
            // are rounded.
            var (lower, upper) = system.SidesOf(origin);
            var overshoot = lower == upper ? 0 : Math.Min(1e-15 * magnitude, 1e-9 * Math.Abs(violation));
            var u = (violation + Math.CopySign(overshoot, violation)) / denominator;
            var side = Moved(violation > 0 ? upper : lower, u * model.Beta[i], outward: lower != upper);
            var (newLower, newUpper) =
                lower == upper ? (side, side)
                : violation > 0 ? (lower, side)
                : (side, upper);
            rows.Add(new(origin, violation, cost, newLower, newUpper) { Rate = u / permissions.Weight(origin) });
        }

        return (ValueList.Own(rows.ToArray()), ValueList.Own(bounds.ToArray()));
    }

    private static double Moved(double side, double shift, bool outward)
    {
        var moved = Tolerances.Sum(side, shift);
        var fellShort = moved != side && moved != 0 && Math.Abs(moved - side) < Math.Abs(shift);
        return !outward || !fellShort ? moved
            : shift > 0 ? Math.BitIncrement(moved)
            : Math.BitDecrement(moved);
    }
}
