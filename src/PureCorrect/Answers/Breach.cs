namespace PureCorrect.Audit;

/// <summary>A row, a bound or an integer mark that a point does not meet.</summary>
/// <param name="What">Which of those it is.</param>
/// <param name="Index">The row, or the variable.</param>
/// <param name="Amount">By how much, in its own units.</param>
public sealed record Breach(BreachKind What, int Index, double Amount);
