using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Causes.Kinds;
using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Diagnosis.Verdicts;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Search;

/// <summary>
/// Tries on the whole model each edit that is about to be reported and has not been tried there. One that fails makes
/// room for the next.
/// </summary>
internal static class Settling
{
    private const int TrialLimit = 10;
    private const double TrialShare = 0.4;

    public static ValueList<RankedCause> Ranked(
        ModelStructure structure,
        ConflictSet conflicts,
        List<TriedCandidate> survivors,
        Solver solver
    )
    {
        var (left, ranked) = (survivors, Ranking.Of(structure, survivors));
        for (var trial = 0; trial < TrialLimit && !solver.IsSpent; trial++)
        {
            var open = ranked
                .Select(cause => cause.Tried)
                .FirstOrDefault(tried => tried is { FixesAll: null, WasTriedWhole: false, Candidate: not OneNumber });
            if (open is null)
            {
                break;
            }

            var settled = Settled(structure, conflicts, open with { WasTriedWhole = true }, solver);
            left = [.. left.Select(tried => ReferenceEquals(tried, open) ? settled : tried).OfType<TriedCandidate>()];
            ranked = Ranking.Of(structure, left);
        }

        return ranked;
    }

    /// <summary>Gives null for an edit that has cleared no conflict and now fails.</summary>
    private static TriedCandidate? Settled(
        ModelStructure structure,
        ConflictSet conflicts,
        TriedCandidate tried,
        Solver solver
    ) =>
        WholeTrial.Of(
            structure.System,
            conflicts,
            tried.Candidate.ToEdit(structure.Model.System),
            solver.Share(TrialShare)
        ) switch
        {
            Verdict.Feasible => tried with { Holds = true, FixesAll = true },
            Verdict.Infeasible when !tried.Holds => null,
            Verdict.Infeasible refuted => tried.With([Clue.LeavesConflicts]) with
            {
                FixesAll = refuted.IsProved ? false : null,
            },
            _ => tried,
        };
}
