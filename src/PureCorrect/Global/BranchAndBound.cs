using PureCorrect.Audit;
using PureCorrect.Convex;
using PureCorrect.Numerics;

namespace PureCorrect.Global;

/// <summary>
/// Opens the regions with the weakest bounds until all reach the target, and descends from any point that beats the
/// best one.
/// </summary>
internal static class BranchAndBound
{
    /// <summary>
    /// Regions are opened this many at a time whatever the number of threads, which keeps the search repeatable.
    /// </summary>
    private const int BatchSize = 4;

    /// <summary>
    /// About half of these end in leaves, which keeps a certificate file below the size that its reader accepts.
    /// </summary>
    private const long StoredNumberLimit = 30_000_000;

    /// <summary>The rest of the gap is left for the auditor's outward rounding.</summary>
    private const double GapShare = 0.9;

    public static IEnumerable<State> Run(SearchSpace space, Candidate incumbent, double gap)
    {
        var (lower, upper) = space.RootBox();
        var target = Target(incumbent, gap);
        var root = Bound(space, new(lower, upper, Leaves.Trivial, space.ToY(incumbent.X)), target);
        var state = new State(space, incumbent, SearchTree.Of(root, target), root.Work, incumbent.Cost);
        yield return state;
        while (state.Tree.Open.Min?.Proof.Bound < Target(state.Best, gap) && HasRoom(state.Tree))
        {
            yield return state = Step(state, gap);
        }
    }

    private static double Target(Candidate best, double gap) => best.Cost * (1 - GapShare * Math.Max(gap, 1e-11));

    private static bool HasRoom(SearchTree tree) =>
        tree.NodeCount + 2 * BatchSize <= Auditor.NodeLimit && tree.StoredNumbers < StoredNumberLimit;

    private static State Step(State state, double gap)
    {
        var (space, tree, target) = (state.Space, state.Tree, Target(state.Best, gap));
        var batch = tree.Open.Take(BatchSize).Where(region => region.Proof.Bound < target).ToArray();
        var parts = new Region[2 * batch.Length];
        Processor.Current.For(parts.Length, 4 * batch.Sum(region => region.Work), k =>
            parts[k] = Bound(space, Branching.Part(batch[k / 2], k % 2 == 1), target)
        );
        for (var k = 0; k < batch.Length; k++)
        {
            tree = tree.Split(batch[k], parts[2 * k], parts[2 * k + 1], target);
        }

        var next = state with { Tree = tree, Work = state.Work + parts.Sum(part => part.Work) };
        var promising = parts.MinBy(part => part.CostAtY)!;
        if (!(promising.CostAtY < Math.Min(state.Best.Cost, state.LastTried) * (1 - 0.01 * gap - 1e-12)))
        {
            return next;
        }

        var (best, work) = Descent
            .Run(space.Original, state.Best, [_ => space.Original.Domain.Project(space.ToX(promising.Y))])
            .Last();
        return next with
        {
            Best = best,
            Work = next.Work + work,
            LastTried = best == state.Best ? promising.CostAtY : state.LastTried,
        };
    }

    /// <summary>An endless side is cut where rho |x|^2 alone passes the target, before any relaxation.</summary>
    private static Region Bound(SearchSpace space, Region region, double target)
    {
        var (radius, nearest) = (
            Math.Sqrt(1.01 * target / space.Model.Rho),
            space.Model.Rho * new Domain(region.Lower, region.Upper, 0).Shortest.SquaredNorm()
        );
        if (nearest >= target)
        {
            return region with { Proof = new(nearest, Leaves.Trivial.Leaf) };
        }

        for (var j = 0; j < region.Y.Length; j++)
        {
            if (double.IsInfinity(region.Upper[j] - region.Lower[j]))
            {
                return region with { Split = new(j, double.IsInfinity(region.Upper[j]) ? radius : -radius) };
            }
        }

        return new RegionRelaxation(space, region, target).Solve();
    }

    /// <summary>The search after a step. LastTried is the estimate that last promised a better point in vain.</summary>
    internal sealed record State(SearchSpace Space, Candidate Best, SearchTree Tree, long Work, double LastTried);
}
