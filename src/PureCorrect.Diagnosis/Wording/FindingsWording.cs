using LanguageExt;
using PureCorrect.Diagnosis.Baselines;
using PureCorrect.Diagnosis.Causes.Search;
using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Wording;

/// <summary>The last stage. It solves nothing, and only puts what the others found in the model's own words.</summary>
internal sealed record FindingsWording(ModelStructure Structure, ConflictSet Conflicts)
{
    /// <summary>Beyond this many conflicts, only the first of each shape is told in steps.</summary>
    private const int FullLimit = 1000;

    private Names Names { get; } = new(Structure);

    public Findings Of(
        ValueList<Shortfall?> shortfalls,
        CauseSet causes,
        Changes? changes,
        Either<SolverError, SideRepair> repair
    ) =>
        new(Conflicts.Status, repair)
        {
            Conflicts = Told(shortfalls),
            HasAllConflicts = Conflicts.IsComplete,
            IsOutOfTime = Conflicts.IsCutShort,
            Causes = changes is { Undoings.Count: > 0 } ? Told(changes) : Told(causes),
            Suspects =
            [
                .. causes.Singles.Select(single =>
                    new SuspectWording(Names).Of(single) with
                    {
                        StandsOut = causes.StandsOut(single),
                    }
                ),
            ],
            Certificate = Conflicts.ToCertificate(Structure.System),
        };

    private ValueList<Cause> Told(CauseSet causes) =>
        causes.Symptoms is { } symptoms ? new CauseWording(Names, Conflicts, symptoms).Of(causes.Ranked) : [];

    private ValueList<Cause> Told(Changes changes)
    {
        var wording = new DifferenceWording(Names, changes.Comparison, Conflicts.All.Count);
        return [.. changes.Undoings.Select(undoing => wording.Of(undoing, isOnly: changes.Undoings.Count == 1))];
    }

    private ValueList<FoundConflict> Told(ValueList<Shortfall?> shortfalls)
    {
        var (wording, conflicts) = (new ConflictWording(Names), Conflicts.All);
        var firsts = Shapes.FirstOfEach(Structure, conflicts);
        var measuredRows = Enumerable
            .Range(0, conflicts.Count)
            .Where(index => conflicts[index].Rows.Count > 0)
            .ToLookup(index => firsts[index], index => shortfalls[index]?.Row ?? conflicts[index].Rows[0]);
        FoundConflict One(InfeasibleSubsystem conflict, int index)
        {
            var found = wording.Of(conflict, shortfalls[index]) with
            {
                Like = firsts[index],
                Extent = measuredRows[index].Skip(1).Any() ? wording.Extent(measuredRows[index]) : string.Empty,
            };
            return index < FullLimit || firsts[index] == index ? wording.InFull(found, conflict) : found;
        }

        return [.. conflicts.Select(One)];
    }
}
