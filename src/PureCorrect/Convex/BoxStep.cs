namespace PureCorrect.Convex;

/// <summary>
/// A direction for a <see cref="BoxPoint"/>. Reach is the length at which a gap or a multiplier would hit zero.
/// </summary>
internal sealed record BoxStep(double[] Values, double[] LowerDuals, double[] UpperDuals, double Reach);
