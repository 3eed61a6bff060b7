using PureCorrect.Diagnosis.Engine;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Elasticity;

/// <summary>The options of one search, with its clock running.</summary>
internal sealed class Effort(EngineOptions options)
{
    private const double DefaultSeconds = 8.5;

    /// <summary>Polishing and proving what has been found get this long even when the time is up.</summary>
    private const double GraceSeconds = 3;

    private readonly double start = Budget.Now;

    public Budget Budget { get; } = Budget.Of(options.TimeLimit?.TotalSeconds ?? DefaultSeconds, options.Cancellation);

    /// <summary>
    /// Gets the time for an LP without which there is no answer at all. Only the caller's own limit ends it.
    /// </summary>
    public Budget Essential => options.TimeLimit is null ? Budget with { Deadline = double.PositiveInfinity } : Budget;

    public Budget Grace => Budget.AtLeast(GraceSeconds);

    public double Gap => options.Gap;

    public double Elapsed => Budget.Now - start;

    public static SolverError? Fault(EngineOptions options) =>
        new SolveOptions { Gap = options.Gap, Cancellation = options.Cancellation }.Fault()
        ?? Checks.NotNegative("the time limit", options.TimeLimit?.TotalSeconds ?? 0)
        ?? Highs.Absence();

    /// <summary>
    /// Gives time for a lesser aim: a share of what the search has taken so far, but enough for a small model.
    /// </summary>
    public Budget Beside(double share, double leastSeconds) => Budget.AtMost(Math.Max(leastSeconds, share * Elapsed));

    public void Report(double objective, double bound) => options.Progress?.Report(new(objective, Math.Max(0, bound)));
}
