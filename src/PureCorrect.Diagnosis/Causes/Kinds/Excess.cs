namespace PureCorrect.Diagnosis.Causes.Kinds;

/// <summary>Which rows of a statement should not have been made.</summary>
internal enum Excess
{
    /// <summary>Those at the first value of an index.</summary>
    First,

    /// <summary>Those at its last value.</summary>
    Last,

    /// <summary>Those in which two indices are the same.</summary>
    Diagonal,

    /// <summary>Those that lack a term which most have.</summary>
    Shorter,

    /// <summary>Some or all of the rows that hold variables at zero.</summary>
    Pinning,
}
