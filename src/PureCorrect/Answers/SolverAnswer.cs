namespace PureCorrect.Audit;

/// <summary>What another solver says of a model, with the numbers that it gives for that.</summary>
/// <param name="Claim">What it asserts.</param>
public sealed record SolverAnswer(Statement Claim)
{
    /// <summary>Gets a value for each variable, or null.</summary>
    public PrintedValues? X { get; init; }

    /// <summary>Gets the objective's value that it states for X, in the model's own sense, or null.</summary>
    public double? Objective { get; init; }

    /// <summary>Gets a dual value or a Farkas multiplier for each row, in either sign convention, or null.</summary>
    public PrintedValues? Duals { get; init; }

    /// <summary>Gets a direction of unboundedness, or null.</summary>
    public PrintedValues? Direction { get; init; }
}
