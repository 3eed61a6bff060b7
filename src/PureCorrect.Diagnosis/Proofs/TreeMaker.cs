using PureCorrect.Audit;
using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Proofs;

/// <summary>Turns a tree of drafts into one that the auditor can check.</summary>
internal static class TreeMaker
{
    /// <summary>
    /// Stray slopes, or their cancelling, may use up this share of a leaf's value: for a cost, less than half the
    /// default gap.
    /// </summary>
    private const double CostShare = 4e-7;
    private const double RefutationShare = 0.5;

    /// <summary>
    /// Gives a tree that bounds the cost of a tier. Soft bounds of that tier and above may take up rounding.
    /// </summary>
    public static DualTree ForCost(Oracle oracle, ValueList<Sketch> sketch, int tier, Budget budget)
    {
        var claim = oracle.Model.Claim;
        return Make(
            oracle,
            sketch,
            bound => IsSoft(claim, bound) && claim.PriorityOf(bound) >= claim.Priorities[tier],
            CostShare,
            budget
        );
    }

    /// <summary>Gives a tree that proves a conflict, or null if the auditor does not find that it does.</summary>
    public static DualTree? ForConflict(Oracle oracle, ValueList<Sketch> sketch, Budget budget)
    {
        var claim = oracle.Model.Claim;
        var tree = Make(oracle, sketch, _ => false, RefutationShare, budget);
        return DualProof.FlawOf(claim, tree) is null && DualProof.Refuted(claim, tree) is not null ? tree : null;
    }

    private static bool IsSoft(SideClaim claim, Constraint bound) =>
        !claim.Units.IsHard(bound)
        && claim.System.SidesOf(bound) is not (double.NegativeInfinity, double.PositiveInfinity);

    private static DualTree Make(
        Oracle oracle,
        ValueList<Sketch> sketch,
        Func<Constraint, bool> isUsable,
        double share,
        Budget budget
    )
    {
        var system = oracle.Model.System;
        var nodes = new List<DualNode>();
        var radius = double.PositiveInfinity;
        foreach (var (split, draft) in sketch)
        {
            if (draft is null)
            {
                nodes.Add(split!);
                continue;
            }

            var (leaf, isOutright) = new LeafMaker(system, draft, isUsable).Make(oracle.Spare, share, budget);
            var reach = isOutright
                ? double.PositiveInfinity
                : share * new Combination(system, leaf).RefutedRadius(draft.ExactBox());
            radius = reach > 0 ? Math.Min(radius, reach) : radius;
            nodes.Add(leaf);
        }

        return new([.. nodes]) { Radius = radius };
    }
}
