using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// The generalized Newton method with a line search, for any cost model without hard rows whose Hessian fits in a dense
/// matrix. It finds the minimum of a convex model, and a local minimum of any other.
/// </summary>
internal static class DenseNewton
{
    private const int IterationLimit = 200;
    private const int PolishLimit = 3;
    private const int SmallSize = 40;

    public static bool Suits(CostModel model) =>
        (model.Size <= SmallSize || (model.Rows.Matrix.IsDense && model.Size <= Math.Max(200, 2 * model.Rows.Count)))
        && model.HardRows().Length == 0;

    public static State Minimise(CostModel model, double[] start)
    {
        var first = Evaluate(model, model.Domain.Project(start), 0);
        var state = new State(first.Point, first.Activities, Gram: null);
        for (
            var iteration = 0;
            iteration < IterationLimit && !state.IsDone && state.Point.Cost is > 0 and < double.PositiveInfinity;
            iteration++
        )
        {
            state = Step(model, state);
        }

        return state;
    }

    private static State Step(CostModel model, State state)
    {
        var (point, x) = (state.Point, state.Point.X);
        var quadratic = QuadraticModel.Of(model, point, state.Gram);
        var (step, mu, damping, work) = NewtonSubproblem.Solve(
            model,
            x,
            quadratic,
            state.BallMultiplier,
            state.Damping
        );
        var next = state with
        {
            Gram = quadratic.Gram,
            BallMultiplier = mu,
            Work =
                state.Work
                + work
                + quadratic.Gram.Work
                + model.Rows.Matrix.Values.Length / 2
                + 20L * model.Rows.Count
                + 2000,
        };
        var trial = Evaluate(model, Land(model.Domain, x, step, mu), 1);
        var (full, activities) = (trial.Point, trial.Activities);
        var predicted =
            -2 * Vectors.Dot(quadratic.Gradient.Plus(mu, x), step)
            - Vectors.Dot(step, quadratic.Hessian.Times(step))
            - mu * step.SquaredNorm();

        bool HasSameRows() => ViolateSameRows(model.Rows, point.Violations, full.Violations);

        // A gain below rounding cannot be seen in the cost, but the step still makes the gradient, and so the proof,
        // sharper.
        if (!(Math.Abs(predicted) > 1e-13 * point.Cost))
        {
            var isLast = state.Polishes >= PolishLimit || (damping == 0 && HasSameRows());
            return full.Cost <= point.Cost * (1 + 1e-12)
                ? next with
                {
                    Point = full,
                    Activities = activities,
                    Damping = 0,
                    Polishes = state.Polishes + 1,
                    IsDone = isLast,
                }
                : next with
                {
                    IsDone = true,
                };
        }

        var gain = point.Cost - full.Cost;
        if (gain > 0.25 * Math.Abs(predicted) && (gain < 1.2 * predicted || mu > 0))
        {
            var isExact = model.IsConvex && damping == 0 && mu == 0 && predicted < 1e-3 * point.Cost && HasSameRows();
            return next with { Point = full, Activities = activities, Damping = Relaxed(damping), IsDone = isExact };
        }

        var (length, best, bestActivities) =
            gain > Math.Abs(predicted) ? Extend(model, x, trial) : Shorten(model, state, trial);
        return best.Cost < point.Cost
            ? next with
            {
                Point = best,
                Activities = bestActivities,
                Damping = length < 0.1 && !model.IsConvex ? Math.Max(10 * damping, 1e-9) : Relaxed(damping),
            }
            : next with
            {
                Damping = Math.Max(100 * damping, 1e-9),
                IsDone = damping > 1e4 || !(predicted > 1e-10 * point.Cost) || model.Rows.AreMet(x, point.Violations),
            };
    }

    private static bool ViolateSameRows(Rows rows, double[] before, double[] after)
    {
        for (var i = 0; i < before.Length; i++)
        {
            if (Math.Sign(before[i]) != Math.Sign(after[i]) && rows.Lower[i] != rows.Upper[i])
            {
                return false;
            }
        }

        return true;
    }

    private static double Relaxed(double damping) => damping > 1e-12 ? damping / 30 : 0;

    /// <summary>
    /// Gives x + step, exactly on the bounds that the step reaches, and on the sphere if the ball binds.
    /// </summary>
    private static double[] Land(Domain domain, double[] x, double[] step, double mu)
    {
        var target = Vectors.Build(x.Length, j => step[j] == domain.Lower[j] - x[j] ? domain.Lower[j]
            : step[j] == domain.Upper[j] - x[j] ? domain.Upper[j]
            : x[j] + step[j]);
        if (mu > 0 && domain.InBall(target))
        {
            var free = Vectors.Build(x.Length, j =>
                target[j] == domain.Lower[j] || target[j] == domain.Upper[j] ? 0 : target[j]
            );
            var stretch = Math.Sqrt(1 + (domain.InnerGamma - target.SquaredNorm()) / free.SquaredNorm()) - 1;
            if (Math.Abs(stretch) < 0.01)
            {
                target = target.Plus(stretch, free);
            }
        }

        return domain.Project(target);
    }

    /// <summary>Doubles the step while that pays.</summary>
    private static Trial Extend(CostModel model, double[] x, Trial best)
    {
        var step = best.Point.X.Plus(-1, x);
        while (
            best.Length < 1e9
            && Evaluate(model, model.Domain.Project(x.Plus(2 * best.Length, step)), 2 * best.Length) is var trial
            && trial.Point.Cost < best.Point.Cost * (1 - 1e-13)
        )
        {
            best = trial;
        }

        return best;
    }

    /// <summary>
    /// Shortens the step to where the slope along it vanishes. That lies just past the rows that blocked it, so they
    /// enter the next Hessian. The activities are linear along the step, so a trial needs no product with A.
    /// </summary>
    private static Trial Shorten(CostModel model, State state, Trial full)
    {
        var (step, change) = (full.Point.X.Plus(-1, state.Point.X), full.Activities.Plus(-1, state.Activities));
        double SlopeAt(Candidate point)
        {
            var u = point.Multipliers();
            return Vectors.Dot(u, change)
                + Vectors.Dot(point.X.Times(model.Rho).Plus(-1, model.Losses(u).Times(point.X)), step);
        }

        var (low, high, best) = (
            (Length: 0.0, Slope: SlopeAt(state.Point)),
            (Length: 1.0, Slope: SlopeAt(full.Point)),
            full
        );
        var start = low.Slope;
        for (var round = 0; round < 60 && start < 0; round++)
        {
            var share =
                round % 2 == 0 && high.Slope > 0 ? Math.Clamp(low.Slope / (low.Slope - high.Slope), 1e-3, 0.9) : 0.5;
            var length = low.Length + share * (high.Length - low.Length);
            var activities = state.Activities.Plus(length, change);
            var point = model.At(model.Domain.Project(state.Point.X.Plus(length, step)), model.Rows.Excess(activities));
            var slope = SlopeAt(point);
            best = point.Cost < best.Point.Cost ? new(length, point, activities) : best;
            if (
                best.Point.Cost < state.Point.Cost
                && (Math.Abs(slope) <= -0.2 * start || (high.Slope <= 0 && round > 2))
            )
            {
                break;
            }

            (low, high) = slope < 0 && point.Cost < state.Point.Cost ? ((length, slope), high) : (low, (length, slope));
        }

        return best;
    }

    private static Trial Evaluate(CostModel model, double[] x, double length)
    {
        var activities = x.MaxAbs() == 0 ? new double[model.Rows.Count] : model.Rows.Matrix.Times(x);
        return new(length, model.At(x, model.Rows.Excess(activities)), activities);
    }

    /// <summary>An iterate, with what the next step can reuse.</summary>
    internal sealed record State(Candidate Point, double[] Activities, ViolatedGram? Gram)
    {
        public double BallMultiplier { get; init; }

        public double Damping { get; init; }

        public int Polishes { get; init; }

        public bool IsDone { get; init; }

        public long Work { get; init; }
    }

    private sealed record Trial(double Length, Candidate Point, double[] Activities);
}
