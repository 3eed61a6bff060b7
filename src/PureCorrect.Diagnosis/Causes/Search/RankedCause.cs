using PureCorrect.Diagnosis.Causes.Candidates;

namespace PureCorrect.Diagnosis.Causes.Search;

/// <summary>The likeliest candidate among those that blame one family.</summary>
/// <param name="Tried">The candidate.</param>
/// <param name="Chance">The chance that the mistake lies in that family.</param>
internal sealed record RankedCause(TriedCandidate Tried, double Chance)
{
    public bool StandsOut { get; init; }

    public Candidate Candidate => Tried.Candidate;
}
