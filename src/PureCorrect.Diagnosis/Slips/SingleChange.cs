using PureCorrect.Diagnosis.Edits;

namespace PureCorrect.Diagnosis.Slips;

/// <summary>An edit after which a checked point meets the rows of a conflict, with the evidence for it.</summary>
/// <param name="Edit">The edit.</param>
/// <param name="Conflict">The index of the conflict.</param>
/// <param name="Hypothesis">The slip that it undoes, or null if it is just the least move of a side.</param>
internal sealed record SingleChange(Edit Edit, int Conflict, Hypothesis? Hypothesis)
{
    /// <summary>Gets how the entry differs from its peers, or null if it does not.</summary>
    public Oddity? Oddity { get; init; }

    /// <summary>Gets the peers to show it beside.</summary>
    public PeerGroup? Peers { get; init; }

    /// <summary>Gets whether the whole model is feasible after the edit, or null if neither was shown.</summary>
    public bool? FixesAll { get; init; }

    public bool StandsOut => Hypothesis is { IsStrong: true } && Oddity is not null;

    /// <summary>
    /// Gets the order of changes: plausible slips by their score, then least moves, then the other slips.
    /// </summary>
    public double Rank =>
        Hypothesis switch
        {
            null => 0,
            { IsPlausible: true } => Hypothesis.Score,
            _ => -1 / Hypothesis.Score,
        };
}
