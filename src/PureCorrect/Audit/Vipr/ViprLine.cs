namespace PureCorrect.Audit;

/// <summary>A premise of a proof, or one of its derivations.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Line">Its line in the file.</param>
/// <param name="Constraint">What it says.</param>
internal sealed record ViprLine(string Name, int Line, ViprConstraint Constraint)
{
    /// <summary>Gets why a derivation holds, or null for a premise.</summary>
    public ViprReason? Reason { get; init; }

    /// <summary>Gets the number of the last derivation that rests on it. It may be forgotten after that.</summary>
    public int LastUse { get; init; } = int.MaxValue;
}
