using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>An iterate of the interior-point method. The box holds x and then the row activities s; the ball has a copy of x of its own.</summary>
internal sealed record InteriorState(LeastSquares Problem, BoxPoint Box, double[] U, (ConeVector Slack, ConeVector Dual)? Ball, double[] Flexibilities)
{
    /// <summary>Gets the box one step earlier. A gap that falls faster than its multiplier marks an active bound.</summary>
    public BoxPoint? PreviousBox { get; init; }

    /// <summary>Gets the share of the starting infeasibility that is left.</summary>
    public double Infeasibility { get; init; } = 1;

    public bool IsPrecise { get; init; }

    public long Work { get; init; }

    public double[] X => Box.Values[..Problem.Model.Size];

    public double Complementarity => Box.Complementarity + (Ball is var (slack, dual) ? slack.Dot(dual) : 0);

    public double BallMultiplier => Ball is var (slack, dual) ? dual.Head / slack.Head : 0;

    /// <summary>Starts well centred and far from the bounds, since the method comes down in scale much faster than it goes up.</summary>
    public static InteriorState Start(LeastSquares problem)
    {
        var (rows, domain, n, m) = (problem.Model.Rows, problem.Model.Domain, problem.Model.Size, problem.Model.Rows.Count);
        var shortest = domain.Shortest;
        var violations = rows.Excess(rows.Matrix.Times(shortest));
        var dataSize = Math.Max(shortest.MaxAbs(), Vectors.Build(m, i => violations[i] / Math.Sqrt(problem.RowSquares[i])).MaxAbs());
        var size = domain.HasBall ? Math.Sqrt(domain.Gamma / n) / 2 : 10 * (dataSize > 0 ? dataSize : 1);
        var x = BoxPoint.Inside(shortest, Vectors.Filled(n, size), domain.Lower, domain.Upper).Values;
        var activities = rows.Matrix.Times(x);
        var excess = rows.Excess(activities);
        double[] margins = [.. Vectors.Filled(n, size), .. Vectors.Build(m, i => Math.Max(Math.Abs(excess[i]), size * Math.Sqrt(problem.RowSquares[i])))];
        var curvature = problem.Curvature(size);
        var mu = Math.Max(curvature * size * size, Vectors.Sum(m, i => problem.Model.Beta[i] > 0 ? margins[n + i] * margins[n + i] / problem.Model.Beta[i] / m : 0));
        var box = BoxPoint.Inside([.. x, .. activities], margins, [.. domain.Lower, .. rows.Lower], [.. domain.Upper, .. rows.Upper]).Centred(mu);
        var radius = Math.Sqrt(domain.InnerGamma);
        (ConeVector, ConeVector)? ball = domain.HasBall ? (new(radius, new double[n]), new(mu / radius, new double[n])) : null;
        return new(problem, box, box.NetMultipliers()[n..], ball, problem.NewtonFlexibilities(curvature));
    }
}
