namespace PureCorrect.Audit;

/// <summary>What is proved of the rows of one priority.</summary>
/// <param name="Priority">The priority.</param>
/// <param name="LowerBound">No repair costs less here, unless it costs more in a higher tier.</param>
/// <param name="UpperBound">What the certified repair costs here.</param>
public sealed record TierBounds(int Priority, double LowerBound, double UpperBound);
