using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>The auditor's verdict on a repair that moves sides.</summary>
/// <param name="LowerBound">The best repair costs no less over all tiers. It is 0 if nothing was derived.</param>
/// <param name="UpperBound">The cost of the moves, or infinity if the auditor did not accept them.</param>
/// <param name="Reason">Why the audit fails, or null if it passes.</param>
public sealed record SideReport(double LowerBound, double UpperBound, string? Reason)
{
    /// <summary>Gets a value indicating whether every claim is proved.</summary>
    public bool IsValid => Reason is null;

    /// <summary>Gets the bounds of each tier, highest first.</summary>
    public ValueList<TierBounds> Tiers { get; init; } = [];

    /// <summary>Gets the |x| below which the lower bounds hold: infinity if they hold everywhere.</summary>
    public double Radius { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// Gets the largest violation let pass in a row that is not moved, or null if all such rows hold exactly.
    /// </summary>
    public RowViolation? Tolerated { get; init; }
}
