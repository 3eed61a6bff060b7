using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// An iterate of the interior-point method. The box holds x and then the row activities s; the ball has a copy of x of
/// its own.
/// </summary>
internal sealed record InteriorState(
    LeastSquares Problem,
    BoxPoint Box,
    double[] U,
    (ConeVector Slack, ConeVector Dual)? Ball,
    double[] Flexibilities
)
{
    /// <summary>Gets a measure of |x|^2 that cannot collapse faster than the barrier does.</summary>
    public double SquaredSize { get; init; }

    /// <summary>
    /// Gets the share of the starting infeasibility that may be left, allowing for steps that are right to three digits
    /// only.
    /// </summary>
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

    public double[] X => Box.Values[..Problem.Model.Size];

    public double Complementarity => Box.Complementarity + BallExcess(Ball);

    /// <summary>
    /// Gets the ball's least complementarity. Nearer to the sphere, the cone's arithmetic would lose all its digits.
    /// </summary>
    public double BallFloor => Ball is var (slack, dual) ? 1e-11 * slack.Head * dual.Head : 0;

    public double BallMultiplier => Ball is var (slack, dual) ? dual.Head / slack.Head : 0;

    /// <summary>
    /// Starts well centred and far from the bounds, since the method comes down in scale much faster than it goes up.
    /// A wide start is on the scale of the ball and has no pull to the origin.
    /// </summary>
    public static InteriorState Start(LeastSquares problem, bool isWide = false)
    {
        var (rows, domain, n, m) = (
            problem.Model.Rows,
            problem.Model.Domain,
            problem.Model.Size,
            problem.Model.Rows.Count
        );
        var shortest = domain.Shortest;
        var violations = rows.Excess(rows.Matrix.Times(shortest));
        var dataSize = Math.Max(
            shortest.MaxAbs(),
            Vectors.Build(m, i => violations[i] / Math.Sqrt(problem.RowSquares[i])).MaxAbs()
        );
        var isPulledOut = (isWide || problem.Linear.MaxAbs() > 0) && domain.HasBall;
        var size = Math.Min(
            Math.Sqrt(domain.Gamma / n) / 2,
            isPulledOut ? double.PositiveInfinity : 10 * (dataSize > 0 ? dataSize : 1)
        );
        var x = BoxPoint.Inside(shortest, Vectors.Filled(n, size), domain.Lower, domain.Upper).Values;
        var activities = rows.Matrix.Times(x);
        var excess = rows.Excess(activities);
        double[] margins =
        [
            .. Vectors.Filled(n, size),
            .. Vectors.Build(m, i => Math.Max(Math.Abs(excess[i]), size * Math.Sqrt(problem.RowSquares[i]))),
        ];
        var curvature = problem.Curvature(size);
        var mu = Math.Max(
            curvature * size * size,
            Vectors.Sum(m, i =>
                problem.Model.Beta[i] > 0 ? margins[n + i] * margins[n + i] / problem.Model.Beta[i] / m : 0
            )
        );

        // With no soft row to set their scale, the multipliers start far higher.
        mu *= problem.IsAllHard ? 1e8 : 1;
        var box = BoxPoint
            .Inside([.. x, .. activities], margins, [.. domain.Lower, .. rows.Lower], [.. domain.Upper, .. rows.Upper])
            .Centred(mu);
        var radius = Math.Sqrt(domain.InnerGamma);
        (ConeVector, ConeVector)? ball = domain.HasBall
            ? (new(radius, new double[n]), new(mu / radius, new double[n]))
            : null;
        return new(problem, box, box.NetMultipliers()[n..], ball, problem.NewtonFlexibilities(curvature))
        {
            IsFirm = problem.IsAllHard,
            SquaredSize = x.SquaredNorm() + size * size,
            Pull = isWide ? 0 : double.PositiveInfinity,
        };
    }

    public double BallExcess((ConeVector Slack, ConeVector Dual)? ball) =>
        ball is var (slack, dual) ? Math.Max(0, slack.Dot(dual) - 1.5 * BallFloor) : 0;
}
