namespace PureCorrect.Model;

/// <summary>How a repair changes one row.</summary>
/// <param name="Row">The row.</param>
/// <param name="Violation">
/// How far the original row is from holding at x: positive above its upper side, negative below its lower.
/// </param>
/// <param name="Cost">The row's part of the objective.</param>
/// <param name="Lower">The new lower side.</param>
/// <param name="Upper">The new upper side.</param>
public sealed record RowChange(int Row, double Violation, double Cost, double Lower, double Upper);
