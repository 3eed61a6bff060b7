using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "Trees of whole numbers" in the specification: their form, and the least value of each leaf on its box.
/// </summary>
internal static class DualProof
{
    /// <summary>From this size on, a double plus one may be the same double.</summary>
    private const double LargestSplit = 1L << 52;

    public static Flaw? FlawOf(SideClaim claim, DualTree tree) =>
        RadiusFlaw(claim, tree.Radius)
        ?? TreeForm.FlawOf(tree.Nodes, node => node is DualNode.Split, node => NodeFlaw(claim, node));

    /// <summary>Tells whether a tree is flawless, and proves a conflict.</summary>
    public static bool Refutes(SideClaim claim, DualTree tree) =>
        FlawOf(claim, tree) is null && Leaves(claim, tree).All(leaf => leaf.Least is { Sign: > 0 });

    /// <summary>
    /// Gives each leaf of a flawless tree whose box is not empty, with its least value there if it has one.
    /// </summary>
    public static IEnumerable<(Combination Leaf, Dyadic? Least)> Leaves(SideClaim claim, DualTree tree) =>
        Walk(claim, tree).Select(end => (end.Leaf, Radius.LeastValue(end.Leaf, end.Box, tree.Radius, claim.Scale)));

    /// <summary>Gives each leaf of a flawless tree whose box is not empty. The box holds until the next leaf.</summary>
    public static IEnumerable<(Combination Leaf, Box Box)> Walk(SideClaim claim, DualTree tree)
    {
        var box = new Box(claim.Root.Value);
        foreach (var node in tree.Nodes)
        {
            if (node is DualNode.Split)
            {
                var split = (DualNode.Split)node;
                box.Enter(split.Variable, split.At, split.At + 1);
                continue;
            }

            if (!box.IsEmpty)
            {
                yield return (new(claim.System, (DualNode.Leaf)node), box);
            }

            box.LeaveLeaf();
        }
    }

    /// <summary>
    /// Gives the constraints that a flawless tree shows cannot all hold, or null if it does not show that.
    /// </summary>
    public static HashSet<Constraint>? Refuted(SideClaim claim, DualTree tree)
    {
        var members = new HashSet<Constraint>();
        foreach (var (leaf, least) in Leaves(claim, tree))
        {
            if (least is not { Sign: > 0 })
            {
                return null;
            }

            members.UnionWith(leaf.Terms.Select(term => term.Constraint));
        }

        return members;
    }

    private static Flaw? RadiusFlaw(SideClaim claim, double radius) =>
        radius switch
        {
            double.PositiveInfinity => null,
            > 0 => radius >= Radius.Least(claim.Scale.Value) ? null : Flaw.RadiusIsTooSmall(radius),
            _ => Flaw.RadiusIsInvalid,
        };

    private static Flaw? NodeFlaw(SideClaim claim, DualNode node) =>
        node switch
        {
            DualNode.Split split when !claim.IsInteger(split.Variable) => Flaw.SplitIsNotWhole,
            DualNode.Split split => double.IsInteger(split.At) && Math.Abs(split.At) < LargestSplit
                ? null
                : Flaw.SplitIsNotWhole,
            DualNode.Leaf leaf => Multipliers.ListFlaw(
                claim.System,
                leaf.Constraints,
                [.. leaf.Multipliers.Select(u => (double)u.Sign)]
            ),
            _ => Flaw.NodeIsMissing,
        };
}
