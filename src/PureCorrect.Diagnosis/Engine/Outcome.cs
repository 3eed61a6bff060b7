namespace PureCorrect.Diagnosis.Engine;

internal enum Outcome
{
    /// <summary>The time ran out, or the engine gave up.</summary>
    Undecided,
    Optimal,
    Infeasible,
    Unbounded,
}
