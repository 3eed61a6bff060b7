namespace PureCorrect.Audit;

/// <summary>The auditor's verdict.</summary>
/// <param name="LowerBound">The lower bound that the auditor derived, or 0 if it derived none.</param>
/// <param name="UpperBound">The cost of the witness, or infinity if the auditor did not accept one.</param>
/// <param name="Reason">Why the audit fails, or null if it passes.</param>
public sealed record AuditReport(double LowerBound, double UpperBound, string? Reason)
{
    /// <summary>Gets a value indicating whether every claim is proved.</summary>
    public bool IsValid => Reason is null;
}
