namespace PureCorrect.Audit;

/// <summary>
/// "Boxes" in the specification: the box of the node that a walk through a tree in preorder has reached.
/// </summary>
internal sealed class Box
{
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly Stack<Turn> path = new();

    public Box(int size, Func<int, (double Lower, double Upper)> sides)
    {
        lower = new double[size];
        upper = new double[size];
        for (var j = 0; j < size; j++)
        {
            (lower[j], upper[j]) = sides(j);
        }
    }

    public ReadOnlySpan<double> Lower => lower;

    public ReadOnlySpan<double> Upper => upper;

    public bool IsEmpty()
    {
        for (var j = 0; j < lower.Length; j++)
        {
            if (lower[j] > upper[j])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Goes into the lower part of a split.</summary>
    public void Enter(int axis, double lowerPartEnd, double upperPartStart)
    {
        path.Push(new(axis, lower[axis], upper[axis], upperPartStart));
        upper[axis] = Math.Min(upper[axis], lowerPartEnd);
    }

    /// <summary>Goes on from a leaf, to the upper part of the nearest split that has not had it.</summary>
    public void LeaveLeaf()
    {
        while (path.TryPop(out var turn))
        {
            (lower[turn.Axis], upper[turn.Axis]) = (turn.Lower, turn.Upper);
            if (turn.UpperPartStart is { } start)
            {
                lower[turn.Axis] = Math.Max(turn.Lower, start);
                path.Push(turn with { UpperPartStart = null });
                return;
            }
        }
    }

    /// <summary>
    /// A split on the way to the current node: the sides that its axis had before, and where its upper part starts if
    /// that is still to come.
    /// </summary>
    private sealed record Turn(int Axis, double Lower, double Upper, double? UpperPartStart);
}
