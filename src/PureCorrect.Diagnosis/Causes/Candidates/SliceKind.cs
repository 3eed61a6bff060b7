namespace PureCorrect.Diagnosis.Causes.Candidates;

/// <summary>What the entries of a slice have in common.</summary>
internal enum SliceKind
{
    Whole,

    /// <summary>One index, as when the data of one site come in other units.</summary>
    SameIndex,

    /// <summary>One value or size, as when one parameter is repeated in every period.</summary>
    SameValue,

    /// <summary>Only that they are in the conflicts.</summary>
    InConflict,
}
