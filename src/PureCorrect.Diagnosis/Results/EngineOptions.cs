using PureCorrect.Model;

namespace PureCorrect.Diagnosis;

/// <summary>
/// How to search with the LP engine, which uses one thread. When the time is up or the work is cancelled, the best
/// result so far is given.
/// </summary>
public sealed record EngineOptions
{
    /// <summary>
    /// Gets the time for the whole search. It also sets the amount of work, which is counted, so that two runs that end
    /// in time give the same result. Null means about ten seconds, more on a large model, and no less than its first LP
    /// takes. Proving comes on top.
    /// </summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Gets the relative gap between the bounds at which a repair counts as optimal.</summary>
    public double Gap { get; init; } = new SolveOptions().Gap;

    /// <summary>Gets the token that ends the search early.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Gets what is told of the search as it goes.</summary>
    public IProgress<SearchProgress>? Progress { get; init; }

    /// <summary>Gets what is told of each stage of a diagnosis as it starts.</summary>
    public IProgress<DiagnosisProgress>? Stages { get; init; }

    /// <summary>Gets the clock on which the time limit runs.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;
}
