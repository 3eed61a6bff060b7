using PureCorrect.Search;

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

    public static IEnumerable<RunState> Run(RunState state)
    {
        var options = state.Options;
        if (options.Effort == SolveEffort.LocalOnly || !state.Best.IsFeasible || !SearchSpace.Suits(state.Model))
        {
            return [];
        }

        var space = new SearchSpace(state.Model, state.Problem.System.Numbering, state.Best);
        var steps = BranchAndBound.Run(space, state.Best, options.Gap);
        return from search in options.Effort == SolveEffort.Unlimited ? steps : WhileClosing(steps)
            select state with
            {
                Search = search,
                Best = options.Method == SolveMethod.Paper ? state.Best : search.Best,
            };
    }

    private static IEnumerable<SearchState> WhileClosing(IEnumerable<SearchState> steps)
    {
        var nextCheck = CheckEvery;
        var lastGap = double.PositiveInfinity;
        foreach (var search in steps)
        {
            yield return search;
            if (search.Work < nextCheck)
            {
                continue;
            }

            var gap = search.Best.Cost - search.Tree.Bound;
            if (search.Work >= DefaultWork || gap > StalledShare * lastGap)
            {
                yield break;
            }

            nextCheck += CheckEvery;
            lastGap = gap;
        }
    }
}
