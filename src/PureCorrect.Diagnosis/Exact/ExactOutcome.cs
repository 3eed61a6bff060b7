using PureCorrect.Diagnosis.Engine;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Exact;

/// <summary>
/// The answer of a search in exact fractions, rounded to doubles, and its proof if it is "infeasible".
/// </summary>
internal sealed record ExactOutcome(Answer Answer)
{
    public DualTree? Proof { get; init; }

    /// <summary>
    /// Gets a value indicating whether the proof hangs on the last digits of the data, as where 0.1 + 0.2 must be 0.3.
    /// </summary>
    public bool IsByRounding { get; init; }
}
