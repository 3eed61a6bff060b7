using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// The form of a tree. Every split hands its whole box to two children, so the leaves of a complete tree cover the
/// domain.
/// </summary>
internal static class TreeForm
{
    public const int NodeLimit = 1_000_000;
    public const int DepthLimit = 10_000;

    public static Flaw? FlawOf(ValueList<ProofNode> nodes, int axisCount, Func<ProofNode.Leaf, Flaw?> leafFlaw)
    {
        if (nodes.Count > NodeLimit)
        {
            return Flaw.TreeIsTooLarge;
        }

        var openDepths = new Stack<int>([0]);
        for (var k = 0; k < nodes.Count; k++)
        {
            if (!openDepths.TryPop(out var depth))
            {
                return Flaw.NodeIsSurplus.AtNode(k);
            }

            var flaw = nodes[k] switch
            {
                ProofNode.Split split => SplitFlaw(split, depth, axisCount),
                ProofNode.Leaf leaf => leafFlaw(leaf),
                _ => Flaw.NodeIsMissing,
            };
            if (flaw is not null)
            {
                return flaw.AtNode(k);
            }

            if (nodes[k] is ProofNode.Split)
            {
                openDepths.Push(depth + 1);
                openDepths.Push(depth + 1);
            }
        }

        return openDepths.Count == 0 ? null : Flaw.TreeEndsEarly;
    }

    private static Flaw? SplitFlaw(ProofNode.Split split, int depth, int axisCount)
    {
        if (depth >= DepthLimit)
        {
            return Flaw.NodeIsTooDeep;
        }

        var isOnAnAxis = split.Axis >= 0 && split.Axis < axisCount;
        return isOnAnAxis && double.IsFinite(split.At) ? null : Flaw.SplitIsNowhere;
    }
}
