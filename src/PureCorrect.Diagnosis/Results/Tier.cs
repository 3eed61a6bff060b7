namespace PureCorrect.Diagnosis;

/// <summary>The cost of the rows of one priority.</summary>
/// <param name="Priority">The priority.</param>
/// <param name="Objective">What the repair costs in these rows.</param>
public sealed record Tier(int Priority, double Objective);
