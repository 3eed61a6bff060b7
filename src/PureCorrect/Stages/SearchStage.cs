using PureCorrect.Global;

namespace PureCorrect.Stages;

/// <summary>The last stage: branch and bound, for as long as the effort allows.</summary>
internal static class SearchStage
{
    private const long DefaultWork = 3_000_000_000;
    private const long CheckEvery = 600_000_000;

    /// <summary>
    /// By default the search gives up if this share of the gap outlasts a whole interval between checks.
    /// </summary>
    private const double StalledShare = 0.8;

    public static IEnumerable<SolverState> Run(SolverState state)
    {
        if (
            state.Options.Effort == SolveEffort.LocalOnly
            || !double.IsFinite(state.Objective)
            || !SearchSpace.Suits(state.Model)
        )
        {
            yield break;
        }

        var (nextCheck, lastGap) = (CheckEvery, double.PositiveInfinity);
        foreach (
            var search in BranchAndBound.Run(
                new(state.Model, state.Problem.System.RowCount, state.Best),
                state.Best,
                state.Options.Gap
            )
        )
        {
            yield return state with
            {
                Search = search,
                Best = state.Options.Method == SolveMethod.Paper ? state.Best : search.Best,
            };
            if (state.Options.Effort == SolveEffort.Unlimited || search.Work < nextCheck)
            {
                continue;
            }

            var gap = search.Best.Cost - search.Tree.Bound;
            if (search.Work >= DefaultWork || gap > StalledShare * lastGap)
            {
                yield break;
            }

            (nextCheck, lastGap) = (nextCheck + CheckEvery, gap);
        }
    }
}
