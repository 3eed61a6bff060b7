using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Search;

/// <summary>A candidate that no trial has refuted.</summary>
/// <param name="Candidate">The candidate, with the clues that its trials gave.</param>
/// <param name="Holds">Whether a checked point meets the rows that it was tried on.</param>
internal sealed record TriedCandidate(Candidate Candidate, bool Holds)
{
    /// <summary>Gets whether the whole model is feasible after the edit, or null if neither was shown.</summary>
    public bool? FixesAll { get; init; }

    public bool WasTriedWhole { get; init; }

    /// <summary>Gets the symptoms of the edited model, if they were sought.</summary>
    public Symptoms? Symptoms { get; init; }

    /// <summary>Gets the conflicts whose rows that point is known to meet.</summary>
    public ValueList<int> Cleared { get; init; } = [];

    public double Weight => Candidate.Weight * (Holds ? 1 : Odds.Of(Clue.Unsettled));

    public TriedCandidate With(IEnumerable<Clue> clues) =>
        this with
        {
            Candidate = Candidate with { Clues = [.. Candidate.Clues, .. clues] },
        };
}
