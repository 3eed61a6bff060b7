using LanguageExt;
using PureCorrect.Diagnosis.Causes;
using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Wording;

/// <summary>The last stage. It solves nothing, and only puts what the others found in the model's own words.</summary>
internal static class FindingsWording
{
    public static Findings Of(
        ModelStructure structure,
        ConflictSet conflicts,
        ValueList<Shortfall?> shortfalls,
        ValueList<Cause> causes,
        Either<SolverError, SideRepair> repair
    ) =>
        new(conflicts.Status, repair)
        {
            Conflicts = Told(structure, conflicts.All, shortfalls),
            HasAllConflicts = conflicts.IsComplete,
            IsOutOfTime = conflicts.IsCutShort,
            Suspects = [.. causes.Select(new SuspectWording(structure).Of)],
            Certificate = conflicts.ToCertificate(structure.System),
        };

    private static ValueList<FoundConflict> Told(
        ModelStructure structure,
        ValueList<InfeasibleSubsystem> conflicts,
        ValueList<Shortfall?> shortfalls
    )
    {
        var wording = new ConflictWording(structure);
        var firsts = Shapes.FirstOfEach(structure, conflicts);
        var measuredRows = Enumerable
            .Range(0, conflicts.Count)
            .Where(index => conflicts[index].Rows.Count > 0)
            .ToLookup(index => firsts[index], index => shortfalls[index]?.Row ?? conflicts[index].Rows[0]);
        FoundConflict One(InfeasibleSubsystem conflict, int index) =>
            wording.Of(conflict, shortfalls[index]) with
            {
                Like = firsts[index],
                Extent = measuredRows[index].Skip(1).Any() ? wording.Extent(measuredRows[index]) : string.Empty,
            };

        return [.. conflicts.Select(One)];
    }
}
