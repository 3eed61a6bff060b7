using PureCorrect.Model;

namespace PureCorrect.Diagnosis;

/// <summary>
/// How to search with the LP engine, which uses one thread. When the time is up or the work is cancelled, the best
/// result so far is given.
/// </summary>
public sealed record EngineOptions
{
    /// <summary>
    /// Gets the time for the whole search, or null for about nine seconds, but no less than its first LP takes. Proving
    /// comes on top.
    /// </summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Gets the relative gap between the bounds at which a repair counts as optimal.</summary>
    public double Gap { get; init; } = new SolveOptions().Gap;

    /// <summary>Gets the token that ends the search early.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Gets what is told of the search as it goes.</summary>
    public IProgress<SearchProgress>? Progress { get; init; }
}
