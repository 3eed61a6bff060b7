using PureCorrect.Audit;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Proofs;

/// <summary>Writes exact multipliers in the form that the auditor takes.</summary>
internal static class Leaves
{
    /// <summary>Lists the multipliers that lean on a side, in the auditor's order and as whole numbers.</summary>
    public static DualNode.Leaf Of(LinearSystem system, IEnumerable<(Constraint Constraint, Dyadic Multiplier)> terms)
    {
        var listed = (
            from term in terms
            let sign = term.Multiplier.Sign
            where sign != 0 && double.IsFinite(Multipliers.Side(system, term.Constraint, sign))
            let number = system.Numbering.NumberOf(term.Constraint)
            orderby number
            select (Number: number, term.Multiplier)
        ).ToList();
        return new(
            [.. listed.Select(term => term.Number)],
            Dyadic.WholeNumbers(listed.Select(term => term.Multiplier))
        );
    }

    /// <summary>
    /// A bound that may move is no part of the auditor's box. So a leaf that leans on one must list it, with the
    /// multiplier that cancels the slope.
    /// </summary>
    public static DualTree WithSoftBounds(SideClaim claim, DualTree tree, Func<Constraint, bool> isUsable)
    {
        if (!claim.Settings.SoftBounds)
        {
            return tree;
        }

        var box = new Box(claim.Root.Value);
        var nodes = new List<DualNode>();
        foreach (var node in tree.Nodes)
        {
            if (node is DualNode.Split split)
            {
                box.Enter(split.Variable, split.At, split.At + 1);
                nodes.Add(split);
                continue;
            }

            var combination = new Combination(claim.System, (DualNode.Leaf)node);
            var bounds = combination
                .Stray(box)
                .Select(stray => (Bound: Constraint.Of(new(stray.Column, stray.Slope.Sign < 0)), 0 - stray.Slope))
                .Where(term => isUsable(term.Bound));
            nodes.Add(Of(claim.System, combination.Terms.Concat(bounds)));
            box.LeaveLeaf();
        }

        return tree with
        {
            Nodes = [.. nodes],
        };
    }
}
