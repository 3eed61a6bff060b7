namespace PureCorrect.Diagnosis;

/// <summary>A number that a suspect was compared with.</summary>
/// <param name="Name">The row or variable that it belongs to.</param>
/// <param name="Value">The number.</param>
/// <param name="IsSuspect">Whether this is the suspect itself, in its place among the others.</param>
public sealed record Sibling(string Name, double Value, bool IsSuspect);
