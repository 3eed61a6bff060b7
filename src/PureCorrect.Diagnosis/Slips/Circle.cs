namespace PureCorrect.Diagnosis.Slips;

/// <summary>
/// Places that resemble a given one in some way, and what a sentence calls them, as in "the other demand rows".
/// </summary>
internal sealed record Circle(string Name, List<Place> Peers)
{
    /// <summary>
    /// Gets a value indicating whether the peers have nothing in common but their kind, so that to differ from them is
    /// no oddity.
    /// </summary>
    public bool IsLoose { get; init; }
}
