namespace PureCorrect.Audit;

/// <summary>What the auditor measures at a certificate's witness, beside its cost.</summary>
/// <param name="Tolerated">
/// The largest violation let pass in a row that may not change, or null if all such rows hold exactly.
/// </param>
/// <param name="BallSlack">Gamma less |x|^2.</param>
/// <param name="Residual">The residual of the first-order conditions, for the stated multiplier of the ball.</param>
/// <param name="IsResidualWhole">
/// False if the residual leaves out slopes that a row which may not change could hold, since its multiplier is not
/// stated.
/// </param>
public sealed record WitnessReport(RowViolation? Tolerated, double BallSlack, double Residual, bool IsResidualWhole);
