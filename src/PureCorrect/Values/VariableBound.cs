namespace PureCorrect.Model;

/// <summary>One of the two bounds of a variable.</summary>
/// <param name="Column">The variable.</param>
/// <param name="IsUpper">True for the upper bound, false for the lower.</param>
public sealed record VariableBound(int Column, bool IsUpper);
