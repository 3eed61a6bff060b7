namespace PureCorrect.Diagnosis.Engine;

/// <summary>Those of HiGHS's model statuses that are told apart, by their numbers in its C interface.</summary>
internal enum HighsStatus
{
    SolveError = 4,
    Optimal = 7,
    Infeasible = 8,
    Unbounded = 10,
    TimeLimit = 13,
    IterationLimit = 14,
    NodeLimit = 16,
    Interrupted = 17,
}
