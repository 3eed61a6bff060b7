using PureCorrect.Model;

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

    /// <summary>
    /// Gets the token that ends the run early, with the best repair so far. Before there is one, the error is <see
    /// cref="SolverError.Cancelled"/>.
    /// </summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Gets what is told of each state of a repair's run.</summary>
    public IProgress<SearchProgress>? Progress { get; init; }

    /// <summary>Gets the most threads to use, or null for one on each core. The result does not depend on it.</summary>
    public int? MaxThreads { get; init; }

    internal SolverError? Fault() =>
        this switch
        {
            { Method: not (SolveMethod.Auto or SolveMethod.Paper) } => new SolverError.InvalidValue(
                "the method",
                (int)Method,
                "a named method"
            ),
            { Effort: < SolveEffort.Default or > SolveEffort.Unlimited } => new SolverError.InvalidValue(
                "the effort",
                (int)Effort,
                "a named effort"
            ),
            { Gap: not (>= 0 and < 1) } => new SolverError.InvalidValue("the gap", Gap, "at least 0 and below 1"),
            { MaxThreads: < 1 and var threads } => new SolverError.InvalidValue(
                "the limit on threads",
                threads,
                "at least 1"
            ),
            { Cancellation.IsCancellationRequested: true } => new SolverError.Cancelled(),
            _ => null,
        };
}
