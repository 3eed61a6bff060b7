namespace PureCorrect.Diagnosis.Verdicts;

/// <summary>How well a point meets a system, from best to worst.</summary>
internal enum PointFit
{
    Exact,

    /// <summary>No violation is more than rounding.</summary>
    Rounded,

    /// <summary>Some violation is more, but the auditor would let it pass.</summary>
    Tolerated,

    Broken,
}
