using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// Walks a proof tree. Every split hands its whole box to two children, so the leaves of a complete tree cover the
/// domain.
/// </summary>
internal static class ProofTree
{
    /// <summary>
    /// Exact arithmetic is slow, so it settles near ties only while leaves times stored entries stays below this.
    /// </summary>
    private const long ExactWorkLimit = 20_000_000;

    /// <summary>Gives the first flaw in the tree's form, or null.</summary>
    public static string? Flaw(Claim claim, ValueList<ProofNode> tree)
    {
        var (m, n) = (claim.System.RowCount, claim.System.ColumnCount);
        if (tree.Count > Auditor.NodeLimit)
        {
            return $"the tree has more than {Auditor.NodeLimit} nodes, which is the limit";
        }

        var openDepths = new Stack<int>([0]);
        for (var k = 0; k < tree.Count; k++)
        {
            var flaw = !openDepths.TryPop(out var depth)
                ? "comes after the tree is complete"
                : tree[k] switch
                {
                    ProofNode.Split when depth >= Auditor.DepthLimit =>
                        $"is deeper than {Auditor.DepthLimit}, which is the limit",
                    ProofNode.Split split => split.Axis < 0 || split.Axis >= n || !double.IsFinite(split.At)
                        ? "splits on no axis, or at no finite place"
                        : null,
                    ProofNode.Leaf leaf => LeafFlaw(claim, leaf, m, n),
                    _ => "is missing",
                };
            if (flaw is not null)
            {
                return $"node {k} {flaw}";
            }

            for (var child = 0; child < 2 && tree[k] is ProofNode.Split; child++)
            {
                openDepths.Push(depth + 1);
            }
        }

        return openDepths.Count == 0 ? null : "the leaves do not cover the domain: the tree ends early";
    }

    /// <summary>
    /// Gives the least leaf bound of a flawless tree. A leaf that rounding leaves just short of <paramref
    /// name="wanted"/> is redone exactly.
    /// </summary>
    public static double LowerBound(Claim claim, ValueList<ProofNode> tree, double wanted)
    {
        var (least, exactWork) = (double.PositiveInfinity, 0L);
        var (lower, upper) = claim.RootBox();
        var path = new Stack<(ProofNode.Split Split, double Lower, double Upper, bool InUpperPart)>();
        foreach (var node in tree.AsSpan())
        {
            if (node is ProofNode.Split split)
            {
                path.Push((split, lower[split.Axis], upper[split.Axis], false));
                upper[split.Axis] = Math.Min(upper[split.Axis], split.At);
                continue;
            }

            var leaf = (ProofNode.Leaf)node;
            var u = Multipliers(claim, leaf);
            var enclosure = LeafBound<Interval>.On(claim, u, leaf.Mu, lower, upper)
                ?? new(double.NegativeInfinity, double.PositiveInfinity);

            // A cost is never negative, whatever the leaf says.
            var bound = double.MaxNumber(enclosure.Floor, 0);
            if (
                bound < wanted
                && !(enclosure.Ceiling < wanted)
                && (exactWork += claim.System.Matrix.Values.Length + u.Length) <= ExactWorkLimit
            )
            {
                bound = Math.Max(bound, LeafBound<Dyadic>.On(claim, u, leaf.Mu, lower, upper)?.Floor ?? 0);
            }

            least = Math.Min(least, bound);

            while (path.TryPop(out var step))
            {
                var axis = step.Split.Axis;
                (lower[axis], upper[axis]) = (
                    step.InUpperPart ? step.Lower : Math.Max(step.Lower, step.Split.At),
                    step.Upper
                );
                if (step.InUpperPart)
                {
                    continue;
                }

                path.Push(step with { InUpperPart = true });
                break;
            }
        }

        return least;
    }

    private static string? LeafFlaw(Claim claim, ProofNode.Leaf leaf, int m, int n)
    {
        if (!double.IsFinite(leaf.Mu) || leaf.Mu < 0 || (leaf.Mu > 0 && double.IsInfinity(claim.Gamma)))
        {
            return "has a mu that is negative, not finite, or positive without a ball";
        }

        if (leaf.Constraints.Count != leaf.Multipliers.Count)
        {
            return "has unequal numbers of constraints and multipliers";
        }

        if (
            leaf.Point.Count > 0
            && (Checks.Point("point", leaf.Point, n) ?? Checks.NotNegative("scale", leaf.Scale)) is { } error
        )
        {
            return $"is malformed: {error.Message}";
        }

        for (var k = 0; k < leaf.Constraints.Count; k++)
        {
            var (i, u) = (leaf.Constraints[k], leaf.Multipliers[k]);
            if (i < 0 || i >= m + 2 * n || (k > 0 && i <= leaf.Constraints[k - 1]))
            {
                return "lists constraints out of order or out of range";
            }

            var (lower, upper) = claim.System.SidesOf(i);
            if (!double.IsFinite(u) || (u != 0 && double.IsInfinity(u > 0 ? upper : lower)))
            {
                return $"has a multiplier on constraint {i} that is not finite or leans on an absent side";
            }
        }

        return null;
    }

    // Any multipliers give a true bound, so plain rounding is harmless here; the fixed order only makes it repeatable.
    private static double[] Multipliers(Claim claim, ProofNode.Leaf leaf)
    {
        var (system, point) = (claim.System, leaf.Point.Items);
        var u = new double[system.RowCount + 2 * system.ColumnCount];
        for (var i = 0; i < system.RowCount && point.Length > 0; i++)
        {
            var row = system.Matrix.Row(i);
            var activity = 0.0;
            for (var k = 0; k < row.Length; k++)
            {
                activity += row.Values[k] * point[row.Columns[k]];
            }

            var violation = activity - Math.Clamp(activity, system.RowLower[i], system.RowUpper[i]);
            u[i] = claim.Permissions.MayMove(i) ? leaf.Scale * claim.Permissions.Weight(i) * violation : 0;
        }

        for (var k = 0; k < leaf.Constraints.Count; k++)
        {
            u[leaf.Constraints[k]] = leaf.Multipliers[k];
        }

        return u;
    }
}
