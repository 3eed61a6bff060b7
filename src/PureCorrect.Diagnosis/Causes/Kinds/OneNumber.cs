using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Slips;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Kinds;

/// <summary>One number or sense is mistyped. The search for slips has found it, and has tried its edit.</summary>
internal sealed record OneNumber(SingleChange Single) : Candidate([Single.Edit.Changes[0].Entry])
{
    public override CauseKind Kind => Entries[0].Kind == EntryKind.Sense ? CauseKind.Sense : CauseKind.Value;

    /// <summary>
    /// Takes the slips for which the peers give some evidence. One that clears only its own conflict is believable if
    /// the other conflicts have slips of their own.
    /// </summary>
    public static IEnumerable<OneNumber> Among(ValueList<SingleChange> changes, int conflictCount)
    {
        var explained = changes.Where(single => single.StandsOut).DistinctBy(single => single.Conflict).Count();
        return from single in changes
            where single is { Hypothesis.IsPlausible: true, Oddity: not null }
            let best = changes.Where(other => other.Conflict == single.Conflict).Max(other => other.Rank)
            select new OneNumber(single)
            {
                Share = single.Rank / best,
                Clues = Seen(
                    (Clue.Slip, true),
                    (Clue.SlipStandsOut, single.StandsOut),
                    (Clue.SlipIsGlaring, single.Hypothesis!.IsGlaring),
                    (Clue.SlipToZero, single.Edit.Changes[0] is { Value: 0, Entry.Kind: not EntryKind.Sense }),
                    (Clue.SlipHasFewPeers, single.Oddity!.Group.Peers.Count < 3),
                    (
                        Clue.LeavesConflicts,
                        single.FixesAll == false && (explained < conflictCount || conflictCount == 1)
                    )
                ),
            };
    }

    protected override IEnumerable<Change> ChangesOf(IEnumerable<Entry> entries, LinearSystem system) =>
        entries.SelectMany(_ => Single.Edit.Changes);
}
