using PureCorrect.Audit;
using PureCorrect.Costs;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Proofs;

/// <summary>Turns a tree of floating-point leaves into one that the auditor can check.</summary>
internal static class ExactTree
{
    /// <summary>
    /// Making a leaf exact may use up this share of its value: for a cost, less than half the default gap.
    /// </summary>
    private const double CostShare = 4e-7;
    private const double ConflictShare = 0.5;

    /// <summary>Gives a tree that proves a conflict, or null if the auditor does not find that it does.</summary>
    public static DualTree? OfConflict(SideClaim claim, ValueList<FloatingNode> nodes, Solver solver)
    {
        var tree = Of(claim.System, nodes, ConflictShare, solver);
        return DualProof.Refutes(claim, tree) ? tree : null;
    }

    /// <summary>
    /// Gives a tree that bounds the cost of a tier, or null if the auditor would reject it. It may lean on the soft
    /// bounds of that tier and above.
    /// </summary>
    public static DualTree? OfCost(SideClaim claim, ValueList<FloatingNode> nodes, int tier, Solver solver)
    {
        bool IsUsable(Constraint bound) => claim.IsMovable(bound) && claim.PriorityOf(bound) >= claim.Priorities[tier];
        FloatingNode Boxed(FloatingNode node) =>
            node.Leaf is { } leaf && claim.Settings.SoftBounds
                ? new(null, WithBoundsInBox(claim.System, leaf, IsUsable))
                : node;

        var tree = Leaves.WithSoftBounds(
            claim,
            Of(claim.System, [.. nodes.Select(Boxed)], CostShare, solver),
            IsUsable
        );
        return DualProof.FlawOf(claim, tree) is null ? tree : null;
    }

    /// <summary>
    /// A soft bound that stands in the box takes up whatever rounding leaves of its variable's slope.
    /// </summary>
    private static FloatingLeaf WithBoundsInBox(LinearSystem system, FloatingLeaf leaf, Func<Constraint, bool> isUsable)
    {
        var (lower, upper) = (leaf.Box.Lower, leaf.Box.Upper);
        bool JoinsBox(Constraint constraint) =>
            !constraint.IsRow
            && isUsable(constraint)
            && double.IsInfinity((constraint.AsBound().IsUpper ? upper : lower)[constraint.Index]);

        return FloatingLeaf.Of(
            leaf.Constraints,
            Vec.Build(leaf.Constraints.Count, k => JoinsBox(leaf.Constraints[k]) ? 0 : leaf.Multipliers[k]),
            Domain.Box(
                Vec.Build(lower.Length, j => JoinsBox(Constraint.LowerBound(j)) ? system.Lower[j] : lower[j]),
                Vec.Build(upper.Length, j => JoinsBox(Constraint.UpperBound(j)) ? system.Upper[j] : upper[j])
            )
        );
    }

    private static DualTree Of(LinearSystem system, ValueList<FloatingNode> nodes, double lossShare, Solver solver)
    {
        (DualNode Node, double Radius) Exact(FloatingNode node) =>
            node.Leaf is { } leaf
                ? ExactLeaf.Of(system, leaf, lossShare, solver)
                : (node.Split!, double.PositiveInfinity);

        var exact = nodes.Select(Exact).ToList();
        var radii = exact.Select(node => node.Radius).Where(radius => radius > 0);
        return new([.. exact.Select(node => node.Node)]) { Radius = radii.Append(double.PositiveInfinity).Min() };
    }
}
