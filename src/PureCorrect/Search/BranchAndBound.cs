using PureCorrect.Audit;
using PureCorrect.Costs;
using PureCorrect.Descent;
using PureCorrect.Numerics;

namespace PureCorrect.Search;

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

    /// <summary>A smaller gap would be lost in the rounding of the leaves.</summary>
    private const double LeastGap = 1e-11;

    /// <summary>A point is worth a descent if it promises this share of the gap, and more than rounding.</summary>
    private const double PromisingShare = 0.01;
    private const double CostRounding = 1e-12;

    /// <summary>An endless side is cut where rho |x|^2 alone is this multiple of the target.</summary>
    private const double CutMargin = 1.01;

    public static IEnumerable<SearchState> Run(
        SearchSpace space,
        Candidate incumbent,
        double gap,
        double ceiling = double.PositiveInfinity
    )
    {
        var box = space.RootBox();
        var target = Math.Min(ceiling, Target(incumbent, gap));
        var root = Bound(space, new(box.Lower, box.Upper, Leaves.Trivial, space.ToY(incumbent.X)), target);
        var state = new SearchState(space, incumbent, SearchTree.Of(root, target), root.Work, incumbent.Cost)
        {
            Ceiling = ceiling,
        };
        yield return state;
        while (state.Tree.Open.Min?.Proof.Bound < Target(state, gap) && HasRoom(state.Tree))
        {
            state = Step(state, gap);
            yield return state;
        }
    }

    private static double Target(Candidate best, double gap) => best.Cost * (1 - GapShare * Math.Max(gap, LeastGap));

    private static double Target(SearchState state, double gap) => Math.Min(state.Ceiling, Target(state.Best, gap));

    /// <summary>A region may bring as many shaves as the tree may be deep, with two nodes for each.</summary>
    private static bool HasRoom(SearchTree tree) =>
        tree.NodeCount + 2 * tree.ShaveCount + 2 * BatchSize * (tree.ShaveCount > 0 ? 2 * Auditor.DepthLimit : 1)
            <= Auditor.NodeLimit
        && tree.StoredNumbers < StoredNumberLimit;

    private static SearchState Step(SearchState state, double gap)
    {
        var target = Target(state, gap);
        var batch = state.Tree.Open.Take(BatchSize).Where(region => region.Proof.Bound < target).ToArray();
        var parts = BoundParts(state.Space, batch, target);
        var tree = state.Tree;
        for (var k = 0; k < batch.Length; k++)
        {
            tree = tree.Split(batch[k], parts[2 * k], parts[2 * k + 1], target);
        }

        var next = state with { Tree = tree, Work = state.Work + parts.Sum(part => part.Work) };
        return DescendIfPromising(next, parts.MinBy(part => part.CostAtY)!, gap);
    }

    /// <summary>Gives the lower and then the upper part of each region.</summary>
    private static Region[] BoundParts(SearchSpace space, Region[] batch, double target)
    {
        var parts = new Region[2 * batch.Length];
        var expectedWork = 4 * batch.Sum(region => region.Work);
        Processor.Current.For(parts.Length, expectedWork, k =>
            parts[k] = Bound(space, Branching.Part(batch[k / 2], isUpper: k % 2 == 1), target)
        );
        return parts;
    }

    private static SearchState DescendIfPromising(SearchState state, Region region, double gap)
    {
        var costToBeat = Math.Min(state.Best.Cost, state.LastTried) * (1 - PromisingShare * gap - CostRounding);
        if (!(region.CostAtY < costToBeat))
        {
            return state;
        }

        var (best, work) = MultiStart.From(state.Space.Original, state.Best, state.Space.ToX(region.Y));
        var wasInVain = ReferenceEquals(best, state.Best);
        return state with
        {
            Best = best,
            Work = state.Work + work,
            LastTried = wasInVain ? region.CostAtY : state.LastTried,
        };
    }

    /// <summary>
    /// Rho |x|^2 alone settles a far region, and says where to cut an endless side, before any relaxation.
    /// </summary>
    private static Region Bound(SearchSpace space, Region region, double target)
    {
        var leastCost = space.Model.Rho * region.Box.Shortest.SquaredNorm();
        if (leastCost >= target)
        {
            return region with { Proof = new(leastCost, Leaves.Trivial.Leaf) };
        }

        var radius = Math.Sqrt(CutMargin * target / space.Model.Rho);
        for (var j = 0; j < region.Y.Length; j++)
        {
            if (double.IsInfinity(region.Upper[j] - region.Lower[j]))
            {
                return region with { Split = new(j, double.IsInfinity(region.Upper[j]) ? radius : -radius) };
            }
        }

        if (space.IsSparse)
        {
            return SparseBound.Of(space, region, target);
        }

        return EmptyRegion.Proof(space, region, target) is { } emptiness
            ? region with
            {
                Proof = emptiness,
            }
            : new RegionRelaxation(space, region, target).Solve();
    }
}
