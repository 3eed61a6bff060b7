namespace PureCorrect.Audit;

/// <summary>The auditor's verdict on a proof that a system has no solution.</summary>
/// <param name="Radius">
/// No solution has |x| below this. Infinity means that there is none at all, and a failed audit gives 0.
/// </param>
/// <param name="Reason">Why the audit fails, or null if it passes.</param>
public sealed record ConflictReport(double Radius, string? Reason)
{
    /// <summary>Gets a value indicating whether every claim is proved.</summary>
    public bool IsValid => Reason is null;
}
