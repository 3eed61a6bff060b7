using PureCorrect.Costs;
using PureCorrect.Model;

namespace PureCorrect.Stages;

/// <summary>The cheapest change that makes a given point feasible, in closed form.</summary>
internal sealed record Changes(ValueList<RowChange> Rows, ValueList<BoundChange> Bounds)
{
    /// <summary>
    /// Once a repair is needed anyway, it mends finer violations than the test for consistency sees, so that other
    /// solvers accept it.
    /// </summary>
    private const double NoiseShare = 1e-13;

    /// <summary>
    /// An inequality is overshot by this share of its terms, so that it still holds once the new numbers are rounded.
    /// </summary>
    private const double Overshoot = 1e-15;

    /// <summary>The overshoot is at most this share of the violation, so that the cost does not show it.</summary>
    private const double OvershootLimit = 1e-9;

    /// <summary>
    /// A violation of negligible cost is left alone up to this share of its row's terms, which no solver would notice.
    /// </summary>
    private const double SpilloverShare = 1e-10;

    /// <summary>Gets the rate of each changed row, as <see cref="Repair"/> takes it.</summary>
    public ValueList<double> Rates { get; private init; } = [];

    public bool IsEmpty => Rows.Count + Bounds.Count == 0;

    public static Changes At(Problem problem, CostModel model, Candidate point)
    {
        if (model.Rows.AreMet(point))
        {
            return new([], []);
        }

        var permissions = new Permissions(problem.System, problem.Settings);
        var floor = Tolerances.Floor(point.X);
        var negligible = Noise.NegligibleCost * (point.Cost - model.Rho * point.X.SquaredNorm());
        var rows = new List<RowChange>();
        var rates = new List<double>();
        var bounds = new List<BoundChange>();
        for (var i = 0; i < model.Rows.Count; i++)
        {
            var (violation, origin) = (point.Violations[i], model.Origin(i));
            if (violation == 0 || point.Denominators[i] == 0)
            {
                continue;
            }

            if (!origin.IsRow)
            {
                bounds.Add(
                    new(origin.AsBound(), model.Rows.Side(i, violation), point.X[origin.Index], point.RowCost(i))
                );
                continue;
            }

            var magnitude = model.Rows.Magnitude(i, violation, point.X);
            var isRounding =
                Math.Abs(violation) <= NoiseShare * magnitude && model.Rows.IsTolerated(i, violation, point.X, floor);
            var isSpillover =
                point.RowCost(i) <= negligible
                && Math.Abs(violation) <= SpilloverShare * model.Rows.Magnitude(i, violation, point.X, floor);
            if (isRounding || isSpillover)
            {
                continue;
            }

            var sides = problem.System.SidesOf(origin);
            var u = Overshot(violation, sides.Lower == sides.Upper ? 0 : magnitude) / point.Denominators[i];
            var (lower, upper) = Moved(sides, violation, u * model.Beta[i]);
            rows.Add(new(origin.Index, violation, point.RowCost(i), lower, upper));
            rates.Add(u / permissions.Weight(origin));
        }

        return new([.. rows], [.. bounds]) { Rates = [.. rates] };
    }

    private static double Overshot(double violation, double magnitude) =>
        violation + Math.CopySign(Math.Min(Overshoot * magnitude, OvershootLimit * Math.Abs(violation)), violation);

    /// <summary>An equality moves as a whole; of any other row, the violated side alone.</summary>
    private static (double Lower, double Upper) Moved(
        (double Lower, double Upper) sides,
        double violation,
        double shift
    )
    {
        if (sides.Lower == sides.Upper)
        {
            var side = Tolerances.SumOrZero(sides.Upper, shift);
            return (side, side);
        }

        return violation > 0 ? (sides.Lower, Outward(sides.Upper, shift)) : (Outward(sides.Lower, shift), sides.Upper);
    }

    private static double Outward(double side, double shift)
    {
        var moved = Tolerances.SumOrZero(side, shift);
        var fellShort = moved != side && moved != 0 && Math.Abs(moved - side) < Math.Abs(shift);
        if (!fellShort)
        {
            return moved;
        }

        return shift > 0 ? Math.BitIncrement(moved) : Math.BitDecrement(moved);
    }
}
