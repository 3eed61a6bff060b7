using PureCorrect.Costs;
using PureCorrect.Numerics;

namespace PureCorrect.Interior;

/// <summary>
/// An iterate of the interior-point method. The box holds x and then the row activities s; the ball has a copy of x of
/// its own.
/// </summary>
internal sealed record InteriorState(LeastSquares Problem, BoxPoint Box, Vec U, BallPoint? Ball, Vec Flexibilities)
{
    /// <summary>With this share of the starting infeasibility left, the equations hold to rounding.</summary>
    private const double FeasibleShare = 1e-12;

    /// <summary>The start lies this many times farther from the bounds than the data suggest x will.</summary>
    private const double StartingRoom = 10;

    /// <summary>With no soft row to set their scale, the multipliers start this many times higher.</summary>
    private const double AllHardBoost = 1e8;

    /// <summary>Gets a measure of |x|^2 that cannot collapse faster than the barrier does.</summary>
    public double SquaredSize { get; init; }

    /// <summary>Gets the share of the starting infeasibility that may be left.</summary>
    public double Infeasibility { get; init; } = 1;

    /// <summary>
    /// Gets the last step's pull to the origin. It never grows, or it and x could chase each other in circles.
    /// </summary>
    public double Pull { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// Gets a value indicating whether the next step should mainly centre, since bold ones have been going in circles.
    /// </summary>
    public bool IsCautious { get; init; }

    /// <summary>
    /// Gets a value indicating whether hard rows are held exactly. Until near the end they are only very stiff, since
    /// rows that leave no interior would otherwise gather multipliers too large for a certificate to survive their
    /// rounding.
    /// </summary>
    public bool IsFirm { get; init; }

    public bool IsPrecise { get; init; }

    public long Work { get; init; }

    public Vec X => Box.Values[..Problem.Model.Size];

    public bool IsStillInfeasible => Infeasibility > FeasibleShare;

    public double Complementarity => Box.Complementarity + (Ball?.Excess(Ball.Floor) ?? 0);

    public double BallMultiplier => Ball?.Multiplier ?? 0;

    /// <summary>
    /// Starts well centred and far from the bounds, since the method comes down in scale much faster than it goes up. A
    /// wide start is on the scale of the ball and has no pull to the origin.
    /// </summary>
    public static InteriorState Start(LeastSquares problem, bool isWide = false)
    {
        var (rows, domain, n) = (problem.Model.Rows, problem.Model.Domain, problem.Model.Size);
        var size = StartingSize(problem, isWide);
        var margins = Vec.Filled(n, size);
        var x = BoxPoint.Inside(domain.Shortest, margins, domain.Lower, domain.Upper).Values;
        var activities = rows.Matrix.Times(x);
        var excess = rows.Excess(activities);
        var rowMargins = Vec.Build(rows.Count, i =>
            Math.Max(Math.Abs(excess[i]), size * Math.Sqrt(problem.RowSquares[i]))
        );

        var curvature = problem.Curvature(size);
        var mu =
            Math.Max(curvature * size * size, MeanCost(problem.Model, rowMargins))
            * (problem.IsAllHard ? AllHardBoost : 1);
        var box = BoxPoint
            .Inside(
                Vec.Join(x, activities),
                Vec.Join(margins, rowMargins),
                Vec.Join(domain.Lower, rows.Lower),
                Vec.Join(domain.Upper, rows.Upper)
            )
            .Centred(mu);
        var ball = domain.HasBall ? BallPoint.Centre(Math.Sqrt(domain.InnerGamma), n, mu) : null;
        return new(problem, box, box.NetMultipliers()[n..], ball, problem.NewtonFlexibilities(curvature))
        {
            IsFirm = problem.IsAllHard,
            SquaredSize = x.SquaredNorm() + size * size,
            Pull = isWide ? 0 : double.PositiveInfinity,
        };
    }

    /// <summary>Gives how far each variable starts from its bounds.</summary>
    private static double StartingSize(LeastSquares problem, bool isWide)
    {
        var (rows, domain) = (problem.Model.Rows, problem.Model.Domain);
        var ballSize = Math.Sqrt(domain.Gamma / problem.Model.Size) / 2;
        if (domain.HasBall && (isWide || problem.HasLinearTerm))
        {
            return ballSize;
        }

        var shortest = domain.Shortest;
        var violations = rows.Excess(rows.Matrix.Times(shortest));
        var distances = Vec.Build(rows.Count, i => violations[i] / Math.Sqrt(problem.RowSquares[i]));
        var dataSize = Math.Max(shortest.MaxAbs(), distances.MaxAbs());
        return Math.Min(ballSize, StartingRoom * (dataSize > 0 ? dataSize : 1));
    }

    private static double MeanCost(CostModel model, Vec violations)
    {
        var (beta, count) = (model.Beta, violations.Length);
        return Vectors.Sum(count, i => beta[i] > 0 ? violations[i] * violations[i] / beta[i] / count : 0);
    }
}
