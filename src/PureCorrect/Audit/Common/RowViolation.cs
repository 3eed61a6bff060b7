namespace PureCorrect.Audit;

/// <summary>How far a point is from meeting a row.</summary>
/// <param name="Row">The row.</param>
/// <param name="Amount">The distance beyond its side, in the row's own units.</param>
public sealed record RowViolation(int Row, double Amount);
