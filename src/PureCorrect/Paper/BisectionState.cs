namespace PureCorrect.Paper;

/// <summary>Algorithm 1 after one pass of its loop.</summary>
/// <param name="AlphaMin">The lower end of the interval that is left.</param>
/// <param name="AlphaMax">Its upper end.</param>
/// <param name="Point">G at the midpoint just tried, which is now one of the ends.</param>
public sealed record BisectionState(double AlphaMin, double AlphaMax, RadialPoint Point);
