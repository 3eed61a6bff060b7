using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// The generalized Newton method with a line search, for any cost model without hard rows whose Hessian fits in a dense matrix.
/// It finds the minimum of a convex model, and a local minimum of any other.
/// </summary>
internal static class DenseNewton
{
    private const int IterationLimit = 200;
    private const int SmallSize = 40;

    public static bool Suits(CostModel model) =>
        (model.Size <= SmallSize || (model.Rows.Matrix.IsDense && model.Size <= Math.Max(200, 2 * model.Rows.Count))) && model.HardRows().Length == 0;

    public static State Minimise(CostModel model, double[] start, ViolatedGram? gram = null)
    {
        var x = model.Domain.Project(start);
        var activities = x.MaxAbs() == 0 ? new double[model.Rows.Count] : model.Rows.Matrix.Times(x);
        var state = new State(model.At(x, model.Rows.Excess(activities)), activities, gram);
        for (var iteration = 0; iteration < IterationLimit && !state.IsDone && state.Point.Cost is > 0 and < double.PositiveInfinity; iteration++) state = Step(model, state);
        return state;
    }

    private static State Step(CostModel model, State state)
    {
        var (point, x) = (state.Point, state.Point.X);
        var quadratic = QuadraticModel.Of(model, point, state.Gram);
        var (step, mu, damping, work) = NewtonSubproblem.Solve(model, x, quadratic, state.BallMultiplier, state.Damping);
        var next = state with { Gram = quadratic.Gram, BallMultiplier = mu, Work = state.Work + work + quadratic.Gram.Work + model.Rows.Matrix.Values.Length / 2 + 20L * model.Rows.Count + 2000 };
        var target = Land(model.Domain, x, step, mu);
        var activities = model.Rows.Matrix.Times(target);
        var full = model.At(target, model.Rows.Excess(activities));
        var predicted = -2 * Vectors.Dot(quadratic.Gradient.Plus(mu, x), step) - Vectors.Dot(step, quadratic.Hessian.Times(step)) - mu * step.SquaredNorm();

        // A gain below rounding cannot be seen in the cost, but the step still makes the gradient, and so the proof, sharper.
        if (!(Math.Abs(predicted) > 1e-13 * point.Cost))
            return full.Cost <= point.Cost * (1 + 1e-12) ? next with { Point = full, Activities = activities, IsDone = true } : next with { IsDone = true };
        var gain = point.Cost - full.Cost;
        if (gain > 0.25 * Math.Abs(predicted) && (gain < 1.2 * predicted || mu > 0))
        {
            var isExact = model.IsConvex && damping == 0 && mu == 0 && QuadraticModel.Weights(model, full.Violations, full.Denominators, 1).AsSpan().SequenceEqual(quadratic.Gram.Weights);
            return next with { Point = full, Activities = activities, Damping = Relaxed(damping), IsDone = isExact && predicted < 1e-3 * point.Cost };
        }

        var (length, best, bestActivities) = SearchLine(model, state, full, activities);
        return best.Cost < point.Cost
            ? next with { Point = best, Activities = bestActivities, Damping = length < 0.1 && !model.IsConvex ? Math.Max(10 * damping, 1e-9) : Relaxed(damping) }
            : next with { Damping = Math.Max(100 * damping, 1e-9), IsDone = damping > 1e4 || !(predicted > 1e-10 * point.Cost) || model.Rows.AreMet(x, point.Violations) };
    }

    private static double Relaxed(double damping) => damping > 1e-12 ? damping / 30 : 0;

    /// <summary>Gives x + step, exactly on the bounds that the step reaches, and on the sphere if the ball binds.</summary>
    private static double[] Land(Domain domain, double[] x, double[] step, double mu)
    {
        var target = Vectors.Build(x.Length, j => step[j] == domain.Lower[j] - x[j] ? domain.Lower[j] : step[j] == domain.Upper[j] - x[j] ? domain.Upper[j] : x[j] + step[j]);
        if (mu > 0 && domain.InBall(target))
        {
            var free = Vectors.Build(x.Length, j => target[j] == domain.Lower[j] || target[j] == domain.Upper[j] ? 0 : target[j]);
            var stretch = Math.Sqrt(1 + (domain.InnerGamma - target.SquaredNorm()) / free.SquaredNorm()) - 1;
            if (Math.Abs(stretch) < 0.01) target = target.Plus(stretch, free);
        }

        return domain.Project(target);
    }

    /// <summary>Halves or doubles the step while that pays. The activities are linear along it, so a trial needs no product with A.</summary>
    private static (double Length, Candidate Point, double[] Activities) SearchLine(CostModel model, State state, Candidate full, double[] fullActivities)
    {
        var (step, change) = (full.X.Plus(-1, state.Point.X), fullActivities.Plus(-1, state.Activities));
        var best = (Length: 1.0, Point: full, Activities: fullActivities);
        foreach (var factor in (ReadOnlySpan<double>)[2, 0.5])
        {
            for (var length = factor; length is > 1e-9 and < 1e9 && (factor < 1 || full.Cost < state.Point.Cost); length *= factor)
            {
                var x = state.Point.X.Plus(length, step);
                var inside = model.Domain.Project(x);
                var activities = factor < 1 ? state.Activities.Plus(length, change) : model.Rows.Matrix.Times(inside);
                var trial = model.At(inside, model.Rows.Excess(activities));
                if (trial.Cost < best.Point.Cost) best = (length, trial, activities);
                else if (best.Point.Cost < state.Point.Cost) break;
            }

            if (best.Length > 1) break;
        }

        return best;
    }

    /// <summary>An iterate, with what the next step can reuse.</summary>
    internal sealed record State(Candidate Point, double[] Activities, ViolatedGram? Gram)
    {
        public double BallMultiplier { get; init; }

        public double Damping { get; init; }

        public bool IsDone { get; init; }

        public long Work { get; init; }
    }
}
