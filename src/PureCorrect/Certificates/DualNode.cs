using System.Numerics;

namespace PureCorrect.Model;

/// <summary>A node of a <see cref="DualTree"/>: a <see cref="Split"/> or a <see cref="Leaf"/>.</summary>
public abstract record DualNode
{
    private DualNode() { }

    /// <summary>Divides the whole values of a variable into those up to a number and those above it.</summary>
    /// <param name="Variable">An integer variable.</param>
    /// <param name="At">The last whole number of the lower part.</param>
    public sealed record Split(int Variable, double At) : DualNode;

    /// <summary>Multipliers for the current box. Only their ratios matter, so they are whole numbers.</summary>
    /// <param name="Constraints">
    /// Ascending indexes: i for a row, m + j for a lower bound, m + n + j for an upper bound.
    /// </param>
    /// <param name="Multipliers">The multiplier of each: positive for an upper side, negative for a lower one.</param>
    public sealed record Leaf(ValueList<int> Constraints, ValueList<BigInteger> Multipliers) : DualNode;
}
