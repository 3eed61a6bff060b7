using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Diagnosis.Verdicts;

namespace PureCorrect.Diagnosis.Edits;

/// <summary>Decides a whole model after an edit, from cheap to dear.</summary>
internal static class WholeTrial
{
    /// <summary>Editing a model and propagating its bounds takes as long as this many passes over it.</summary>
    private const double PropagationPasses = 25;

    public static Verdict Of(MixedSystem model, ConflictSet conflicts, Edit edit, Solver solver)
    {
        var touched = edit.Constraints.ToHashSet();
        var freesWhole = edit.Changes.Any(change => change.Entry.Kind == EntryKind.Wholeness);
        bool Remains(InfeasibleSubsystem conflict) =>
            conflict.Proof is { Radius: double.PositiveInfinity }
            && !(freesWhole && conflict.NeedsWholeNumbers)
            && !conflict.Members.Any(touched.Contains);

        if (conflicts.All.FirstOrDefault(Remains) is { Proof: { } proof } untouched)
        {
            return new Verdict.Infeasible { Proofs = [new(proof, untouched.Ray)] };
        }

        var matrix = model.System.Matrix;
        var propagation = PropagationPasses * WorkUnits.Pass(matrix);
        if (solver.WorkLeft < propagation)
        {
            return new Verdict.Unknown(StopReason.Limit);
        }

        solver.Spend(propagation);
        var edited = edit.AppliedTo(Subsystem.Whole(model));
        return LpTest.IsAffordable(matrix, solver)
            ? FeasibilityTest.Within(edited, solver)
            : FeasibilityTest.ByPropagation(edited.Relaxation, solver) ?? new Verdict.Unknown(StopReason.Limit);
    }
}
