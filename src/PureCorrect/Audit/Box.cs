using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "Boxes" in the specification: the box of the node that a walk through a tree in preorder has reached.
/// </summary>
internal sealed class Box
{
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly Stack<Turn> path = new();

    private Box(double[] lower, double[] upper) => (this.lower, this.upper) = (lower, upper);

    public ReadOnlySpan<double> Lower => lower;

    public ReadOnlySpan<double> Upper => upper;

    public bool IsEmpty => lower.Zip(upper, (from, to) => from > to).Contains(true);

    /// <summary>Gives a box that holds the whole domain.</summary>
    public static Box Root(Claim claim)
    {
        var system = claim.System;
        var radius = Radius(claim);
        var box = new Box(new double[system.ColumnCount], new double[system.ColumnCount]);
        for (var j = 0; j < system.ColumnCount; j++)
        {
            var isCutToBounds = !claim.Settings.SoftBounds && claim.Coordinates.IsOwnAxis(j);
            box.lower[j] = isCutToBounds ? Math.Max(system.Lower[j], -radius) : -radius;
            box.upper[j] = isCutToBounds ? Math.Min(system.Upper[j], radius) : radius;
        }

        return box;
    }

    /// <summary>Goes into the lower part of a split.</summary>
    public void Enter(ProofNode.Split split)
    {
        path.Push(new(split, lower[split.Axis], upper[split.Axis], IsInUpperPart: false));
        upper[split.Axis] = Math.Min(upper[split.Axis], split.At);
    }

    /// <summary>Goes on from a leaf, to the upper part of the nearest split that has not had it.</summary>
    public void LeaveLeaf()
    {
        while (path.TryPop(out var turn))
        {
            var axis = turn.Split.Axis;
            (lower[axis], upper[axis]) = (turn.Lower, turn.Upper);
            if (!turn.IsInUpperPart)
            {
                lower[axis] = Math.Max(turn.Lower, turn.Split.At);
                path.Push(turn with { IsInUpperPart = true });
                return;
            }
        }
    }

    /// <summary>Gives the root of gamma / (1 - delta), rounded up.</summary>
    private static double Radius(Claim claim)
    {
        var squared = Interval.QuotientUp(claim.Gamma, (Interval)1 - claim.Coordinates.Distortion);
        return claim.Gamma == 0 ? 0 : Math.BitIncrement(Math.Sqrt(squared.Ceiling));
    }

    /// <summary>A split on the way to the current node, with the sides that its axis had before.</summary>
    private sealed record Turn(ProofNode.Split Split, double Lower, double Upper, bool IsInUpperPart);
}
