namespace PureCorrect.Diagnosis.Edits;

/// <summary>
/// The parts of a model that an edit can change. The first four are those of a suspect, in its order.
/// </summary>
internal enum EntryKind
{
    Side,
    Coefficient,
    Sense,
    Bound,

    /// <summary>Whether a variable must be whole, as 1 or 0.</summary>
    Wholeness,
}
