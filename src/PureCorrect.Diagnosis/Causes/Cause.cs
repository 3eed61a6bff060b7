using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes;

/// <summary>An edit after which a checked point meets the rows of a conflict, with the evidence for it.</summary>
/// <param name="Edit">The edit.</param>
/// <param name="Conflict">The index of the conflict.</param>
/// <param name="Hypothesis">The slip that it undoes, or null if it is just the least move of a side.</param>
internal sealed record Cause(Edit Edit, int Conflict, Hypothesis? Hypothesis)
{
    /// <summary>Gets how the entry differs from its peers, or null if it does not.</summary>
    public Oddity? Oddity { get; init; }

    /// <summary>Gets the peers to show it beside.</summary>
    public PeerGroup? Peers { get; init; }

    /// <summary>Gets whether the whole model is feasible after the edit, or null if neither was shown.</summary>
    public bool? FixesAll { get; init; }

    public bool StandsOut => Hypothesis is { IsStrong: true } && Oddity is not null;

    /// <summary>
    /// Gets the order of causes: plausible slips by their score, then least moves, then the other slips.
    /// </summary>
    public double Rank =>
        Hypothesis switch
        {
            null => 0,
            { IsPlausible: true } => Hypothesis.Score,
            _ => -1 / Hypothesis.Score,
        };

    /// <summary>Gives what the likeliest cause of each conflict changes, where that stands out.</summary>
    public static ValueList<Constraint> Blamed(IEnumerable<Cause> likeliestFirst) =>
        [
            .. likeliestFirst
                .Where(cause => cause.StandsOut)
                .DistinctBy(cause => cause.Conflict)
                .SelectMany(cause => cause.Edit.Constraints),
        ];
}
