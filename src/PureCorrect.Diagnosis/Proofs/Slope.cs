namespace PureCorrect.Diagnosis.Proofs;

/// <summary>What is left of one variable when rows are added up.</summary>
/// <param name="Column">The variable.</param>
/// <param name="Value">Its coefficient in the sum.</param>
/// <param name="Terms">The sum of the sizes of the terms that made it.</param>
/// <param name="IsNeeded">Whether it is more than noise, and leans on a bound.</param>
internal readonly record struct Slope(int Column, double Value, double Terms, bool IsNeeded);
