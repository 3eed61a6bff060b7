namespace PureCorrect.Model;

/// <summary>The evidence for the least cost of the rows of one priority, given the cost of those above.</summary>
/// <param name="Priority">The priority.</param>
/// <param name="Trees">Under the absolute cost, each bounds it. Under the count, each proves a conflict.</param>
/// <param name="Shares">Under the count, how much each conflict adds to the bound. Otherwise empty.</param>
public sealed record TierProof(int Priority, ValueList<DualTree> Trees, ValueList<double> Shares);
