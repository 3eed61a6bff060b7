namespace PureCorrect.Diagnosis;

/// <summary>How far one row would have to move for its conflict to end.</summary>
/// <param name="Row">The row.</param>
/// <param name="Amount">The distance, in the row's own units.</param>
public sealed record Shortfall(int Row, double Amount);
