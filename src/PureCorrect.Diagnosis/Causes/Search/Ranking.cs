using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Causes.Kinds;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Search;

/// <summary>
/// Turns weights into chances. A modeller looks at a statement and not at an edit, so the kinds of mistake in one
/// family add up. The two sides of a shortage, its demands and its supplies, are a cause each.
/// </summary>
internal static class Ranking
{
    /// <summary>The weight of all mistakes that no candidate stands for.</summary>
    private const double UnknownWeight = 0.004;

    /// <summary>
    /// From this chance on a cause is called the likeliest. Such causes are right over nine times in ten.
    /// </summary>
    private const double SureChance = 0.85;

    private const int CauseLimit = 5;

    public static ValueList<RankedCause> Of(ModelStructure structure, List<TriedCandidate> survivors)
    {
        var targets = survivors
            .GroupBy(tried => (Target(structure, tried.Candidate), OwnConflict(tried)))
            .Select(alike => (Best: alike.MaxBy(tried => tried.Weight)!, Weight: WeightOf(alike)))
            .ToList();

        // Slips in different conflicts may all be real, so they are no rivals.
        double Rivalry(TriedCandidate own) =>
            UnknownWeight
            + targets
                .Where(other =>
                    OwnConflict(own) is null || (OwnConflict(other.Best) ?? OwnConflict(own)) == OwnConflict(own)
                )
                .Sum(other => other.Weight);
        return
        [
            .. targets
                .OrderByDescending(target => target.Weight)
                .Take(CauseLimit)
                .Select(target => new RankedCause(target.Best, target.Weight / Rivalry(target.Best)))
                .Select((cause, at) => cause with { StandsOut = at == 0 && IsSure(cause) }),
        ];
    }

    /// <summary>Nothing in a model tells a real shortage from wrong data, so a shortage is never sure.</summary>
    private static bool IsSure(RankedCause cause) =>
        cause is { Chance: >= SureChance, Tried.Holds: true, Candidate.Kind: not CauseKind.Shortage };

    private static int? OwnConflict(TriedCandidate tried) =>
        tried is { Candidate: OneNumber slip, FixesAll: not true } ? slip.Single.Conflict : null;

    private static (int? Family, bool IsDemand) Target(ModelStructure structure, Candidate candidate) =>
        candidate is Shortage { IsOdd: false } shortage
            ? (null, shortage.IsDemand)
            : (structure.FamilyOf(candidate.Entries[0].Row, candidate.Entries[0].Column), false);

    /// <summary>Edits of one kind are readings of one mistake, so only the best of each kind counts.</summary>
    private static double WeightOf(IEnumerable<TriedCandidate> alike) =>
        alike.GroupBy(tried => tried.Candidate.GetType()).Sum(kind => kind.Max(tried => tried.Weight));
}
