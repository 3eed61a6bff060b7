namespace PureCorrect.Model;

/// <summary>How a repair moves a soft variable bound.</summary>
/// <param name="Bound">The bound.</param>
/// <param name="Before">Its value in the original system.</param>
/// <param name="After">Its value in the repaired system.</param>
/// <param name="Cost">Its part of the objective.</param>
public sealed record BoundChange(VariableBound Bound, double Before, double After, double Cost);
