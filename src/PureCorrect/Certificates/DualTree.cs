namespace PureCorrect.Model;

/// <summary>A proof by linear combinations of constraints. Without integer variables it is a single leaf.</summary>
/// <param name="Nodes">The nodes in preorder: each split is followed by its lower subtree, then its upper one.</param>
public sealed record DualTree(ValueList<DualNode> Nodes)
{
    /// <summary>
    /// Gets the |x| below which the proof holds. It is finite only where rounding left a variable uncancelled.
    /// </summary>
    public double Radius { get; init; } = double.PositiveInfinity;
}
