using PureCorrect.Convex;
using PureCorrect.Global;
using PureCorrect.Numerics;

namespace PureCorrect.Stages;

/// <summary>The second stage of the default method: descent from several starts.</summary>
internal static class LocalStage
{
    private const long DefaultWork = 2_500_000_000;
    private const double BallGrowth = 1e4;
    private const int BallCount = 4;

    public static IEnumerable<SolverState> Run(SolverState state) =>
        state.Model.IsConvex ? []
        : state.Model.Domain.HasBall ? InBall(state, state.Model, DefaultWork)
        : InGrowingBalls(state);

    private static IEnumerable<SolverState> InBall(SolverState state, CostModel model, long workLimit)
    {
        // Where no global search can follow, more starts are the only use for more time.
        var isUnlimited =
            state.Options.Effort == SolveEffort.Unlimited && state.Model.Domain.HasBall && !SearchSpace.Suits(model);
        var starts = Starts.From(model, state.Best).Take(isUnlimited ? 1000 : Math.Min(4 + 2 * model.Size, 120));
        foreach (var (best, work) in Descent.Run(model, state.Best, starts))
        {
            if (!ReferenceEquals(best, state.Best))
            {
                state = Improved(state, best);
            }

            yield return state;
            if (state.IsSettled || (work > workLimit && !isUnlimited))
            {
                break;
            }
        }

        if (!DenseNewton.Suits(model))
        {
            yield return state with
            {
                Best = ConvexDescent.Sweep(model, state.Best),
            };
        }
    }

    /// <summary>
    /// Problem (1) has no ball. If the best point still follows the edge of a huge one, the infimum is taken to be
    /// unattained.
    /// </summary>
    private static IEnumerable<SolverState> InGrowingBalls(SolverState state)
    {
        var gamma = Relaxation.DefaultGamma(state.Best.X.SquaredNorm());
        for (var ball = 0; ball < BallCount; ball++, gamma *= BallGrowth)
        {
            var before = state;
            foreach (var next in InBall(before, state.Model.WithGamma(gamma), DefaultWork / BallCount))
            {
                yield return state = next.Objective < before.Objective * (1 - 1e-12) ? next : before;
            }
        }

        yield return state with
        {
            IsUnattained =
                state.Model.Rho == 0
                && state.Best.X.SquaredNorm() > 2 * gamma / Math.Pow(BallGrowth, BallCount - 1)
                && StillFalls(state),
        };
    }

    /// <summary>
    /// Tells a point on its way out from a true minimum that merely lies far away: beyond the latter the cost rises
    /// again.
    /// </summary>
    private static bool StillFalls(SolverState state)
    {
        var wider = state.Model.WithGamma(100 * state.Best.X.SquaredNorm());
        var further = Descent
            .Run(
                wider,
                state.Best with
                {
                    Cost = double.PositiveInfinity,
                },
                [_ => wider.Domain.Project(state.Best.X.Times(10))]
            )
            .Last()
            .Best;
        return further.Cost <= state.Objective * (1 + 1e-9) && further.X.SquaredNorm() > 4 * state.Best.X.SquaredNorm();
    }

    private static SolverState Improved(SolverState state, Candidate best) =>
        state.Model.SharesDenominator && state.Model.Rho == 0
            ? state with
            {
                Best = best,
            }
            : state with
            {
                Best = best,
                Root = state.Root.Or(Leaves.ForDomain(state.Model, state.Problem.System.RowCount, best.Multipliers())),
            };
}
