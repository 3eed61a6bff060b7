using LanguageExt;
using PureCorrect.Audit;
using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Diagnosis.Verdicts;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>
/// The repair stage of a diagnosis: the fewest rows, and among equals those that are blamed. A bound may move only if
/// it is blamed, or crosses the other bound.
/// </summary>
internal static class DiagnosisRepair
{
    public static Either<SolverError, SideRepair> Of(
        ModelStructure structure,
        DiagnosisSettings wishes,
        ConflictSet conflicts,
        ValueList<Constraint> blamed,
        Solver solver
    )
    {
        var model = structure.System;
        var claim = new SideClaim(model.System, wishes.ToSideSettings(model.Integers));
        if (conflicts.All.Count == 0)
        {
            return conflicts.Rest is Verdict.Feasible { X: var x }
                ? Certification.Of(claim, new(x, [], []), solver.Gap)
                : FirstRepair.NoneFound(conflicts.IsCutShort);
        }

        var isLarge = model.System.RowCount >= LpTest.LargeRowCount;
        if (isLarge && !wishes.NeedsRepair && !LpTest.IsAffordable(model.System.Matrix, solver))
        {
            return FirstRepair.NoneFound(isOutOfTime: true);
        }

        var root = claim.Root.Value;
        var crossed = model
            .System.Numbering.Bounds()
            .Where(bound => root.IsEmpty && root.Lower[bound.Index] > root.Upper[bound.Index])
            .ToList();
        return isLarge && crossed.Count == 0
            ? from plan in OneRowEach.Of(
                claim,
                model,
                conflicts.All,
                IsBlamed(structure, blamed),
                wishes.NeedsRepair ? solver.Essential : solver
            )
            from repair in Certification.Of(claim, plan, solver.Gap)
            select repair
            : Search(claim, conflicts, blamed, [.. blamed.Where(constraint => !constraint.IsRow).Union(crossed)])
                .Run(solver);
    }

    /// <summary>Causes are sought in few of a large model's conflicts, so the blame goes to the whole family.</summary>
    private static Func<int, bool> IsBlamed(ModelStructure structure, ValueList<Constraint> blamed)
    {
        var families = blamed
            .Where(constraint => constraint.IsRow)
            .Select(row => structure.Rows.FamilyOf(row.Index))
            .ToHashSet();
        return row => families.Contains(structure.Rows.FamilyOf(row));
    }

    private static SideSearch Search(
        SideClaim claim,
        ConflictSet conflicts,
        ValueList<Constraint> blamed,
        ValueList<Constraint> softBounds
    )
    {
        var settings =
            softBounds.Count == 0
                ? claim.Settings
                : claim.Settings with
                {
                    SoftBounds = true,
                    ProtectedBounds =
                    [
                        .. claim.System.Numbering.Bounds().Except(softBounds).Select(bound => bound.AsBound()),
                    ],
                };
        return new(claim.System, settings) { Known = conflicts.All, Preferred = blamed };
    }
}
