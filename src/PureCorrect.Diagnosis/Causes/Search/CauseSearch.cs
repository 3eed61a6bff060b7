using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Causes.Kinds;
using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Slips;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Diagnosis.Verdicts;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Search;

/// <summary>
/// The cause stage. It proposes every kind of mistake in every family that has a part in all conflicts, tries the
/// edits, and weighs those that work. If none does, it takes the conflicts shape by shape.
/// </summary>
internal static class CauseSearch
{
    /// <summary>The shares of the work that is left for the slips, and for the least factors of shortages.</summary>
    private const double SlipShare = 0.45;
    private const double ShortageShare = 0.35;

    /// <summary>A large model is tried whole only if one solve takes no more than this share of the work.</summary>
    private const double WideShare = 0.05;

    /// <summary>If it is not, the mistakes in families go first, since they are the likelier there.</summary>
    private const double LargeSlipShare = 0.2;

    /// <summary>Once a slip of this weight makes the whole model feasible, nothing else is tried.</summary>
    private const double UnrivalledWeight = 10;

    private const int ShapeLimit = 3;

    public static CauseSet Of(ModelStructure structure, ConflictSet conflicts, Solver solver)
    {
        if (conflicts.All.Count == 0 || solver.Stop.IsCancellationRequested)
        {
            return new([], []);
        }

        var symptoms = Symptoms.Of(structure, structure.Model.System);
        var singles = SlipSearch.Of(
            structure,
            conflicts,
            solver.Share(IsWide(structure, solver) ? SlipShare : LargeSlipShare)
        );
        var survivors = Survivors(structure, conflicts, symptoms, singles, solver);
        return new(singles, Settling.Ranked(structure, conflicts, survivors, solver)) { Symptoms = symptoms };
    }

    private static List<TriedCandidate> Survivors(
        ModelStructure structure,
        ConflictSet conflicts,
        Symptoms symptoms,
        ValueList<SingleChange> singles,
        Solver solver
    )
    {
        List<TriedCandidate> Explaining(ValueList<int> indexes, bool isWide, Solver share) =>
            Tried(new(structure, [.. indexes.Select(index => conflicts.All[index])], symptoms, isWide), indexes, share);

        var slips = OneNumber
            .Among(singles, conflicts.All.Count)
            .Select(slip => new TriedCandidate(slip, Holds: true)
            {
                FixesAll = slip.Single.FixesAll,
                Cleared = [slip.Single.Conflict],
            })
            .ToList();
        if (slips.Exists(slip => slip is { FixesAll: true, Weight: >= UnrivalledWeight }))
        {
            return slips;
        }

        var whole = Explaining([.. Enumerable.Range(0, conflicts.All.Count)], IsWide(structure, solver), solver);
        var shapes = Shapes.FirstOfEach(structure, conflicts.All);
        var partial =
            from shape in Enumerable
                .Range(0, shapes.Count)
                .GroupBy(index => shapes[index])
                .Take(whole.Count > 0 ? 0 : ShapeLimit)
            from tried in Explaining([.. shape], isWide: false, solver.Share(1.0 / ShapeLimit))
            select tried;
        return Overshoot.Marked([.. whole, .. partial, .. slips]);
    }

    private static bool IsWide(ModelStructure structure, Solver solver) =>
        structure.Model.System is var system
        && (system.RowCount < LpTest.LargeRowCount || LpTest.IsAffordable(system.Matrix, solver.Share(WideShare)));

    private static List<TriedCandidate> Tried(Inquiry inquiry, ValueList<int> indexes, Solver solver)
    {
        IEnumerable<Candidate>[] kinds = !inquiry.CanSolve
            ? [Shortage.In(inquiry, solver), WrongSense.In(inquiry)]
            :
            [
                WrongSense.In(inquiry),
                WrongSign.In(inquiry),
                WrongScale.In(inquiry),
                WrongConstant.In(inquiry),
                CrossedLimits.In(inquiry),
                BigMTooSmall.In(inquiry),
                WrongDomain.In(inquiry),
                MissingTerm.In(inquiry),
                ExtraRows.In(inquiry),
                Shortage.In(inquiry, solver.Share(ShortageShare)),
            ];
        var candidates = kinds.SelectMany(kind => kind).TakeWhile(_ => !solver.Stop.IsCancellationRequested);
        ValueList<int> sampled = [.. inquiry.SamplePlaces.Select(place => indexes[place])];
        return new CandidateTrials(inquiry)
            .Survivors(candidates, solver)
            .ConvertAll(tried =>
                tried.Holds ? tried with { FixesAll = inquiry.IsWide ? true : null, Cleared = sampled } : tried
            );
    }
}
