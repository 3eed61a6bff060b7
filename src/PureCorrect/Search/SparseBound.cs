using PureCorrect.Numerics;

namespace PureCorrect.Search;

/// <summary>
/// Bounds a region of a sparse model. Shaves tighten the relaxation, whose multipliers allow further shaves, so the two
/// take turns for as long as that pays.
/// </summary>
internal static class SparseBound
{
    private const int RoundLimit = 10;

    /// <summary>Shaves that leave more than this share of the chord error do not pay for another solve.</summary>
    private const double StalledShare = 0.8;

    public static Region Of(SearchSpace space, Region region, double target)
    {
        var shaved = new Tightening(space, region, target).Run();
        for (var round = 0; shaved.Proof.Bound < target; round++)
        {
            var (solved, multipliers, weights) = new SparseRelaxation(space, shaved, target).Solve();
            if (solved.Proof.Bound >= target)
            {
                return solved;
            }

            var reduced = new RangeReduction(space, solved, multipliers, target).Run();
            if (reduced.Depth == solved.Depth)
            {
                return solved;
            }

            shaved = new Tightening(space, reduced, target).Run();
            var hasStalled = ChordError(shaved, weights) > StalledShare * ChordError(solved, weights);
            if (shaved.Proof.Bound < target && (hasStalled || round == RoundLimit))
            {
                var inside = shaved with { Y = shaved.Box.Project(shaved.Y) };
                return Branching.Plan(inside, null, weights, target - shaved.Proof.Bound);
            }
        }

        return shaved;
    }

    private static double ChordError(Region region, Vec weights) =>
        weights.Dot(region.Y.Minus(region.Lower).Times(region.Upper.Minus(region.Y)));
}
