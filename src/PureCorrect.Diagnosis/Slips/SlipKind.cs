namespace PureCorrect.Diagnosis.Slips;

/// <summary>The slips that people make.</summary>
internal enum SlipKind
{
    Scale,
    Sign,
    Digits,
    Sense,

    /// <summary>Any other number, where the peers agree on one.</summary>
    Outlier,
}
