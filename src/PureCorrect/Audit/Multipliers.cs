using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>"Multipliers" in the specification: which ones a leaf may list, and which ones it stands for.</summary>
internal static class Multipliers
{
    public static Flaw? FlawOf(Claim claim, ProofNode.Leaf leaf)
    {
        var isMuAllowed = leaf.Mu == 0 || (leaf.Mu > 0 && double.IsFinite(leaf.Mu) && double.IsFinite(claim.Gamma));
        if (!isMuAllowed)
        {
            return Flaw.MuIsInvalid;
        }

        return PointFlaw(leaf, claim.System.ColumnCount) ?? ListFlaw(claim.System, leaf.Constraints, leaf.Multipliers);
    }

    /// <summary>Gives a multiplier for every constraint of a flawless leaf.</summary>
    public static double[] Of(Claim claim, ProofNode.Leaf leaf)
    {
        var u = new double[claim.System.Numbering.Count];
        for (var i = 0; i < claim.System.RowCount && leaf.Point.Count > 0; i++)
        {
            u[i] = claim.Units.IsProtected(i) ? 0 : Implied(claim, leaf, i);
        }

        for (var k = 0; k < leaf.Constraints.Count; k++)
        {
            u[leaf.Constraints[k]] = leaf.Multipliers[k];
        }

        return u;
    }

    /// <summary>Gives the side that a multiplier leans on.</summary>
    public static double Side(LinearSystem system, Constraint constraint, double multiplier)
    {
        var (lower, upper) = system.SidesOf(constraint);
        return multiplier > 0 ? upper : lower;
    }

    /// <summary>Only the sign of a multiplier matters here, and that it is finite.</summary>
    public static Flaw? ListFlaw(LinearSystem system, ValueList<int> numbers, ValueList<double> multipliers)
    {
        if (numbers.Count != multipliers.Count)
        {
            return Flaw.ListsDiffer;
        }

        var previous = -1;
        for (var k = 0; k < numbers.Count; k++)
        {
            var (number, u) = (numbers[k], multipliers[k]);
            if (number <= previous || number >= system.Numbering.Count)
            {
                return Flaw.ConstraintsAreUnordered;
            }

            var leansOnNothing = u != 0 && double.IsInfinity(Side(system, system.Numbering.At(number), u));
            if (!double.IsFinite(u) || leansOnNothing)
            {
                return Flaw.MultiplierIsInvalid(number);
            }

            previous = number;
        }

        return null;
    }

    private static Flaw? PointFlaw(ProofNode.Leaf leaf, int size)
    {
        if (leaf.Point.Count == 0)
        {
            return null;
        }

        var error = Checks.Point("point", leaf.Point, size) ?? Checks.NotNegative("scale", leaf.Scale);
        return error is null ? null : Flaw.LeafIsMalformed(error);
    }

    // Any multipliers give a true bound, so plain rounding is harmless here; the fixed order only makes it repeatable.
    private static double Implied(Claim claim, ProofNode.Leaf leaf, int index)
    {
        var system = claim.System;
        var row = system.Matrix.Row(index);
        var point = leaf.Point.AsSpan();
        var activity = 0.0;
        for (var k = 0; k < row.Length; k++)
        {
            activity += row.Values[k] * point[row.Columns[k]];
        }

        var violation = activity - Math.Clamp(activity, system.RowLower[index], system.RowUpper[index]);
        return leaf.Scale * claim.Units.Weight(Constraint.Row(index)) * violation;
    }
}
