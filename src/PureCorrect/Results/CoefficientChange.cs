namespace PureCorrect.Model;

/// <summary>How a repair changes one coefficient of a row.</summary>
/// <param name="Column">The coefficient's column.</param>
/// <param name="Before">Its value in the original system.</param>
/// <param name="After">Its value in the repaired system.</param>
public sealed record CoefficientChange(int Column, double Before, double After);
