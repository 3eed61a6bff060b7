namespace PureCorrect.Diagnosis.Engine;

/// <summary>Why a question was left open.</summary>
internal enum StopReason
{
    /// <summary>The work or the time ran out, or the caller cancelled.</summary>
    Limit,

    /// <summary>The objective has no least value, if there is a solution at all.</summary>
    Unbounded,

    /// <summary>The engine gave up, or its answer did not stand up to the check. More time would not help.</summary>
    Numerics,
}
