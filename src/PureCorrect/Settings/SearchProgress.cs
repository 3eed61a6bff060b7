namespace PureCorrect.Model;

/// <summary>How far a search has come. Neither number is proved yet.</summary>
/// <param name="Objective">The cost of the best repair so far, or infinity if there is none.</param>
/// <param name="LowerBound">The solver's estimate of what every repair must cost.</param>
public sealed record SearchProgress(double Objective, double LowerBound);
