using PureCorrect.Convex;
using PureCorrect.Costs;
using PureCorrect.Numerics;
using PureCorrect.Paper;

namespace PureCorrect.Stages;

/// <summary>Compares the best point in a ball with the least-squares minimum that no ball holds back.</summary>
internal static class BallCheck
{
    /// <summary>Tells whether the ball hides a solution of the system, or holds back a convex repair.</summary>
    public static bool Decides(RunState state, ConvexSolution free) =>
        IsBeaten(state, Evaluated(state, free)) || (state.Model.IsConvex && state.Model.Domain.OnSphere(state.Best.X));

    /// <summary>The free minimum must lie in the ball.</summary>
    public static RunState WithPointIfCheaper(RunState state, ConvexSolution free)
    {
        var point = Evaluated(state, free);
        return IsBeaten(state, point) ? (state with { Best = point }).WithRootFrom(free.Multipliers) : state;
    }

    /// <summary>
    /// Where the cost falls very slowly, a solve can end inside a ball that does bind. A convex cost falls all the way
    /// to the free minimum, so x goes there, or as far as the sphere, where it shows that the ball binds.
    /// </summary>
    public static RunState TowardFreeMinimum(RunState state, CostModel relaxed, ConvexSolution solution)
    {
        var (model, x) = (state.Model, state.Best.X);
        var isDoubtful = model.IsConvex ? !model.Domain.OnSphere(x) : !ConvexSolver.IsClosed(relaxed, solution);
        if (model.Rho > 0 || !isDoubtful)
        {
            return state;
        }

        var here = relaxed.Near(state.Best, x);
        var free = OwnUnits.Confirm(relaxed.WithGamma(double.PositiveInfinity), solution with { Point = here });
        if (ReferenceEquals(free.Point, here))
        {
            return state;
        }

        if (model.Domain.InBall(free.Point.X))
        {
            return WithPointIfCheaper(state, free);
        }

        var edge = model.Near(state.Best, OnSphereToward(model.Domain, x, free.Point.X));
        return edge.Cost <= state.Best.Cost * (1 + Precision.SumNoise) ? state with { Best = edge } : state;
    }

    private static Candidate Evaluated(RunState state, ConvexSolution free) =>
        state.Model.At(free.Point.X, free.Point.Violations) with
        {
            SolverMultipliers = free.Multipliers,
        };

    private static bool IsBeaten(RunState state, Candidate free)
    {
        var model = state.Model;
        if (model.Rho > 0)
        {
            return model.IsConvex && free.Cost < state.Best.Cost;
        }

        return (model.IsConvex || model.Rows.AreMet(free)) && OwnUnits.IsCheaper(model.Rows, free, state.Best);
    }

    private static Vec OnSphereToward(Domain domain, Vec from, Vec to)
    {
        var direction = to.Minus(from);
        return domain.Project(from.Plus(Recession.StepLength(from, direction, domain.InnerGamma), direction));
    }
}
