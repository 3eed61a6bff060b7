namespace PureCorrect;

/// <summary>How to search. Unlike the repair settings, these do not alter what the best repair is.</summary>
public sealed record SolveOptions
{
    /// <summary>Gets the method.</summary>
    public SolveMethod Method { get; init; }

    /// <summary>Gets the relative gap between the bounds at which a repair counts as optimal.</summary>
    public double Gap { get; init; } = 1e-6;

    /// <summary>Gets how long to go on.</summary>
    public SolveEffort Effort { get; init; }
}
