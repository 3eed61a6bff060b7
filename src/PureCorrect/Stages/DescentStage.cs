using PureCorrect.Costs;
using PureCorrect.Descent;
using PureCorrect.Newton;
using PureCorrect.Search;

namespace PureCorrect.Stages;

/// <summary>The second stage of the default method: descent from several starts.</summary>
internal static class DescentStage
{
    /// <summary>The share of the work that is left which the descent may use if a search can follow.</summary>
    private const double ShareBeforeSearch = 0.4;

    /// <summary>A sweep solves to the last digit, and so takes about this many steps' work.</summary>
    private const int StepsPerSweep = 3;

    private const int DefaultStartLimit = 120;
    private const int UnlimitedStartLimit = 1000;

    /// <summary>Problem (1) is solved in this many balls, each this many times the one before.</summary>
    private const int BallCount = 4;
    private const double BallGrowth = 1e4;

    /// <summary>
    /// A wider ball must gain more than this share, which is rounding, for its point to replace a shorter one.
    /// </summary>
    private const double CostRounding = 1e-12;

    /// <summary>Far out the cost is nearly level, so a rise by less than this share is none.</summary>
    private const double LevelShare = 1e-9;

    public static IEnumerable<RunState> Run(RunState state) =>
        state.Model switch
        {
            { IsConvex: true } => [],
            { Domain.HasBall: true } => InBall(
                state,
                state.Model,
                (long)(state.WorkLeft * (SearchSpace.Suits(state.Model) ? ShareBeforeSearch : 1))
            ),
            _ => InGrowingBalls(state),
        };

    private static IEnumerable<RunState> InBall(RunState first, CostModel model, long workLimit)
    {
        // Where no global search can follow, more starts are the only use for more time.
        var isUnlimited =
            first.Options.Effort == SolveEffort.Unlimited && first.Model.Domain.HasBall && !SearchSpace.Suits(model);
        var startCount = isUnlimited ? UnlimitedStartLimit : Math.Min(4 + 2 * model.Size, DefaultStartLimit);
        var (state, canSweep) = (first, true);
        foreach (var (best, work) in MultiStart.Run(model, first.Best, Starts.From(model, first.Best).Take(startCount)))
        {
            var step = first.Work + work - state.Work;
            state = (ReferenceEquals(best, state.Best) ? state : Improved(state, best)) with
            {
                Work = first.Work + work,
            };
            yield return state;

            // The next step may well be twice as dear as this one.
            if (state.IsSettled || (work + 2 * step > workLimit && !isUnlimited))
            {
                canSweep = isUnlimited || work + StepsPerSweep * step <= Math.Max(workLimit, first.WorkLeft);
                break;
            }
        }

        if (canSweep && !DenseNewton.Suits(model))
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
    private static IEnumerable<RunState> InGrowingBalls(RunState first)
    {
        var state = first;
        var gamma = DefaultGamma.Around(first.Best.X.SquaredNorm());
        for (var ball = 0; ball < BallCount; ball++)
        {
            var before = state;
            foreach (var next in InBall(before, first.Model.WithGamma(gamma), first.WorkLeft / BallCount))
            {
                state = next.Best.Cost < before.Best.Cost * (1 - CostRounding) ? next : before;
                yield return state;
            }

            gamma *= BallGrowth;
        }

        var secondBall = gamma / Math.Pow(BallGrowth, BallCount - 1);
        var isFarOut = state.Best.X.SquaredNorm() > 2 * secondBall;
        yield return state with
        {
            IsUnattained = state.Model.Rho == 0 && isFarOut && StillFalls(state),
        };
    }

    /// <summary>
    /// Tells a point on its way out from a true minimum that merely lies far away: beyond the latter the cost rises
    /// again.
    /// </summary>
    private static bool StillFalls(RunState state)
    {
        var best = state.Best;
        var wider = state.Model.WithGamma(100 * best.X.SquaredNorm());
        var further = MultiStart.From(wider, best with { Cost = double.PositiveInfinity }, best.X.Times(10)).Best;
        return further.Cost <= best.Cost * (1 + LevelShare) && further.X.SquaredNorm() > 4 * best.X.SquaredNorm();
    }

    /// <summary>
    /// Under a shared denominator and no rho, the convex problem's leaf is already the best single one.
    /// </summary>
    private static RunState Improved(RunState state, Candidate best)
    {
        var moved = state with { Best = best };
        return state.Model.SharesDenominator && state.Model.Rho == 0 ? moved : moved.WithRootFrom(best.Multipliers());
    }
}
