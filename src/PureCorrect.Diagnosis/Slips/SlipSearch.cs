using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Diagnosis.Verdicts;
using PureCorrect.Model;
using PureCorrect.Propagation;

namespace PureCorrect.Diagnosis.Slips;

/// <summary>
/// The search for one wrong number. For each conflict it scores every slip that could have made it, and tries their
/// edits from the likeliest down. Where none stands out, it offers the least moves of a few sides.
/// </summary>
internal sealed record SlipSearch(ModelStructure Structure, ConflictSet Conflicts, PeerGroups Peers)
{
    private const int ChangesPerConflict = 5;

    /// <summary>Where no slip stands out, this many least moves are offered, out of so many sides tried.</summary>
    private const int MoveLimit = 3;
    private const int MoveTries = 12;

    /// <summary>Beyond this many conflicts, only the first of each shape is examined, and no more than this.</summary>
    private const int ConflictLimit = 20;

    /// <summary>The shares of the work that is left for scoring the slips, and then for trying them.</summary>
    private const double ScoringShare = 0.3;
    private const double TryingShare = 0.6;

    /// <summary>Edits are tried on the whole model only if one solve takes no more than this share.</summary>
    private const double WideShare = 0.15;

    /// <summary>The work of screening the slips at one entry, of finding its peers, and of scoring a slip.</summary>
    private const double ScreeningWork = 2e-5;
    private const double PeerWork = 3e-4;
    private const double ScoringWork = 1e-4;

    private LinearSystem System => Structure.Model.System;

    /// <summary>Gives the changes, likeliest first.</summary>
    public static ValueList<SingleChange> Of(ModelStructure structure, ConflictSet conflicts, Solver solver)
    {
        if (conflicts.All.Count == 0 || solver.IsSpent)
        {
            return [];
        }

        var search = new SlipSearch(structure, conflicts, new(structure));
        var chosen =
            conflicts.All.Count <= ConflictLimit
                ? [.. Enumerable.Range(0, conflicts.All.Count)]
                : Shapes.FirstOfEach(structure, conflicts.All).Distinct().Take(ConflictLimit).ToList();
        var changes = chosen.SelectMany(
            (index, at) => search.OfConflict(index, solver.Share(1.0 / (chosen.Count - at)))
        );
        return [.. changes.OrderByDescending(single => single.Rank)];
    }

    private static PeerGroup? Narrowest(ValueList<PeerGroup> groups) => groups is [.., var last] ? last : null;

    /// <summary>
    /// A true cause lets all rows hold but those of the other conflicts. Where no edit does, or that cannot be tried,
    /// an edit must still clear its own conflict.
    /// </summary>
    private List<SingleChange> OfConflict(int index, Solver solver)
    {
        var conflict = Conflicts.All[index];
        var others = Conflicts.All.Where((_, at) => at != index).SelectMany(other => other.Rows).ToHashSet();
        var wide =
            Conflicts.IsComplete && LpTest.IsAffordable(System.Matrix, solver.Share(WideShare))
                ? Within(Subsystem.AllBut(Structure.System, others), index, solver.Share(TryingShare))
                : [];
        var found =
            wide.Count > 0
                ? wide
                : Within(
                    Subsystem.Of(Structure.System, conflict.Rows, conflict.Bounds.Select(bound => bound.Column)),
                    index,
                    solver
                );
        return found.ConvertAll(single =>
            single with
            {
                FixesAll = wide.Count > 0 && others.Count == 0 ? true : FixesAll(single, solver),
            }
        );
    }

    private bool? FixesAll(SingleChange single, Solver solver) =>
        WholeTrial.Of(Structure.System, Conflicts, single.Edit, solver.Share(TryingShare)) switch
        {
            Verdict.Feasible => true,
            Verdict.Infeasible { IsProved: true } => false,
            _ => null,
        };

    private List<SingleChange> Within(Subsystem scope, int index, Solver solver)
    {
        var conflict = Conflicts.All[index];
        var trial = new EditTrial(System, scope, []).Knowing(conflict.Ray);
        var hypotheses = Scored(conflict, trial, solver.Share(ScoringShare));
        var trying = solver.Share(TryingShare);
        var found = new List<SingleChange>();
        foreach (var hypothesis in hypotheses.TakeWhile(_ => found.Count < ChangesPerConflict && !trying.IsSpent))
        {
            // Once an entry stands out, edits that merely happen to work are not worth a solve.
            var isWanted = hypothesis.IsStrong || !found.Exists(single => single.StandsOut);
            var isNew = !found.Exists(single => single.Hypothesis!.Slip.Change.Entry == hypothesis.Slip.Change.Entry);
            if (isWanted && isNew)
            {
                (var verdict, trial) = trial.Try(hypothesis.Slip.Edit, trying);
                found.AddRange(verdict is Verdict.Feasible ? [WithEvidence(hypothesis, index)] : []);
            }
        }

        return found.Exists(single => single.StandsOut) ? found : [.. found, .. SideMoves(trial, index, solver)];
    }

    private List<Hypothesis> Scored(InfeasibleSubsystem conflict, EditTrial trial, Solver solver)
    {
        List<Hypothesis> At(Entry entry)
        {
            var hypotheses = Hypothesis.At(entry, Peers, trial.MayHelp).ToList();
            var neededPeers = hypotheses.Count > 0 || entry.Kind is EntryKind.Side or EntryKind.Bound;
            solver.Spend(ScreeningWork + (neededPeers ? PeerWork : 0) + ScoringWork * hypotheses.Count);
            return hypotheses;
        }

        return
        [
            .. Entries(conflict)
                .TakeWhile(_ => !solver.IsSpent)
                .SelectMany(At)
                .OrderByDescending(hypothesis => hypothesis.Score),
        ];
    }

    /// <summary>Rows of small families come first, and coefficients last, in case the work runs out.</summary>
    private IEnumerable<Entry> Entries(InfeasibleSubsystem conflict)
    {
        var rows = conflict
            .Rows.Where(row => !Structure.IsProtected(row))
            .GroupBy(Structure.Rows.FamilyOf)
            .OrderBy(family => family.Count())
            .SelectMany(family => family)
            .ToList();
        var sides = rows.Select(row => Entry.Sides(System, row).ToList());
        var senses = sides.Where(row => row.Count == 1).Select(row => row[0] with { Kind = EntryKind.Sense });
        var bounds = conflict
            .Bounds.Select(bound => bound.Column)
            .Distinct()
            .SelectMany(column => Entry.Bounds(System, column));
        var coefficients = rows.OrderBy(row => System.Matrix.Row(row).Length)
            .SelectMany(row => Entry.Coefficients(System, row));
        return sides
            .SelectMany(row => row)
            .Concat(senses)
            .Concat(bounds.Where(bound => bound.Value != 0))
            .Concat(coefficients);
    }

    private SingleChange WithEvidence(Hypothesis hypothesis, int index)
    {
        var groups = Peers.Of(hypothesis.Slip.Change.Entry);
        var oddity = hypothesis.IsPlausible ? Oddity.Of(hypothesis.Slip, groups) : null;
        return new(hypothesis.Slip.Edit, index, hypothesis)
        {
            Oddity = oddity,
            Peers = oddity?.Group ?? Narrowest(groups),
        };
    }

    private IEnumerable<SingleChange> SideMoves(EditTrial trial, int index, Solver solver)
    {
        SingleChange? Moved(RowSide side, Entry entry) =>
            LeastMoves.OfOne(
                trial.Scope.Part,
                side with
                {
                    Row = trial.Scope.PlaceOfRow(side.Row),
                },
                solver.Share(TryingShare)
            )
                is { } value
            && value != entry.Value
                ? new(Edit.Of(entry, entry.Sense, value), index, null) { Peers = Narrowest(Peers.Of(entry)) }
                : null;

        var candidates =
            from side in Conflicts.All[index].MostPressed(System)
            where !Structure.IsProtected(side.Row)
            let entry = Entry.Side(System, side)
            where Slip.OfSense(entry).Any(slip => trial.MayHelp(slip.Edit))
            select (Side: side, Entry: entry);
        return candidates
            .Take(MoveTries)
            .TakeWhile(_ => !solver.IsSpent)
            .Select(candidate => Moved(candidate.Side, candidate.Entry))
            .OfType<SingleChange>()
            .Take(MoveLimit);
    }
}
