using PureCorrect.Costs;
using PureCorrect.Search;

namespace PureCorrect.Stages;

/// <summary>The last stage: branch and bound, for as long as the effort allows.</summary>
internal static class SearchStage
{
    private const long CheckEvery = 600_000_000;

    /// <summary>
    /// By default the search gives up if this share of the gap outlasts a whole interval between checks.
    /// </summary>
    private const double StalledShare = 0.8;

    /// <summary>By default it also ends when the certificate would be awkward to pass on: about 75 MB.</summary>
    private const long DefaultStoredNumberLimit = 6_000_000;

    public static IEnumerable<RunState> Run(RunState first)
    {
        var options = first.Options;
        if (options.Effort == SolveEffort.LocalOnly || !first.Best.IsFeasible || !SearchSpace.Suits(first.Model))
        {
            yield break;
        }

        var state = first;
        var space = new SearchSpace(first.Model, first.Problem.System.Numbering, first.Best);
        foreach (var search in Searches(space, first.Best, options, first.WorkLeft))
        {
            state = state with
            {
                Search = state.Search is { } known && known.Tree.Bound > search.Tree.Bound ? known : search,
                Best = options.Method == SolveMethod.Paper ? state.Best : search.Best.Or(state.Best),
            };
            yield return state;
        }
    }

    /// <summary>
    /// Probes modest targets, then aims at the best cost, and spends what is left just above the bound.
    /// </summary>
    private static IEnumerable<SearchState> Searches(
        SearchSpace space,
        Candidate best,
        SolveOptions options,
        long workLeft
    )
    {
        var probed = 0.0;
        foreach (var probe in space.IsSparse ? Ceilings.Probe(space, best, options.Gap) : [])
        {
            probed = Math.Max(probed, probe.Tree.Bound);
            workLeft -= probe.Work;
            yield return probe;
        }

        for (var ceiling = double.PositiveInfinity; ; ceiling = Ceilings.After(probed, best))
        {
            SearchState? last = null;
            var steps = BranchAndBound.Run(space, best, options.Gap, ceiling);
            foreach (var search in options.Effort == SolveEffort.Unlimited ? steps : WhileClosing(steps, workLeft))
            {
                yield return last = search;
            }

            var isModestBetter = double.IsInfinity(ceiling)
                ? last!.Tree.Bound < probed || Ceilings.AimsTooHigh(last)
                : last!.Tree.Bound >= ceiling;
            (best, probed, workLeft) = (last.Best, Math.Max(probed, last.Tree.Bound), workLeft - last.Work);
            if (!isModestBetter || workLeft <= 0 || Ceilings.After(probed, best) >= best.Cost)
            {
                yield break;
            }
        }
    }

    private static IEnumerable<SearchState> WhileClosing(IEnumerable<SearchState> steps, long limit)
    {
        var nextCheck = CheckEvery;
        var lastGap = double.PositiveInfinity;
        foreach (var search in steps)
        {
            yield return search;
            var gap = Math.Min(search.Ceiling, search.Best.Cost) - search.Tree.Bound;
            var isCheck = search.Work >= nextCheck;
            var hasStalled = isCheck && gap > StalledShare * lastGap;
            if (search.WorkWithAudit >= limit || search.Tree.StoredNumbers >= DefaultStoredNumberLimit || hasStalled)
            {
                yield break;
            }

            // A search that starts far off must show progress by its first check.
            lastGap = isCheck || (double.IsInfinity(lastGap) && Ceilings.AimsTooHigh(search)) ? gap : lastGap;
            nextCheck += isCheck ? CheckEvery : 0;
        }
    }
}
