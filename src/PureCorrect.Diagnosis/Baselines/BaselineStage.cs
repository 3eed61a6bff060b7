using LanguageExt;
using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Diagnosis.Verdicts;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Baselines;

/// <summary>Checks that a baseline can serve, and then has its differences searched.</summary>
internal static class BaselineStage
{
    /// <summary>Matches the model with its baseline, if it has one. That needs no solve.</summary>
    public static Either<SolverError, Option<Comparison>> Compared(ModelStructure structure, DiagnosisSettings settings)
    {
        if (settings.Baseline is not { } model)
        {
            return Option<Comparison>.None;
        }

        return ModelStructure
            .Of(model, new() { RelaxesIntegers = settings.RelaxesIntegers })
            .Bind<Option<Comparison>>(baseline =>
                Comparison.Of(structure, baseline) is { } comparison
                    ? Option<Comparison>.Some(comparison)
                    : new SolverError.Unsupported(
                        "the baseline shares no variable's name with the model, so the two cannot be compared; "
                            + "write both with the same names"
                    )
            );
    }

    public static Either<SolverError, Option<Changes>> Of(
        ModelStructure structure,
        Option<Comparison> compared,
        ConflictSet conflicts,
        Solver solver
    )
    {
        if (compared.Case is not Comparison comparison || conflicts.All.Count == 0)
        {
            return Option<Changes>.None;
        }

        var verdict = FeasibilityTest.Of(comparison.Baseline.System, solver);
        return verdict is Verdict.Infeasible
            ? new SolverError.Unsupported(
                "the baseline is itself infeasible, so no change since then is to blame; "
                    + "give a version that solved, or diagnose without one"
            )
            : Option<Changes>.Some(
                new(
                    comparison,
                    BaselineSearch.Of(structure, comparison, conflicts, (verdict as Verdict.Feasible)?.X, solver)
                )
            );
    }
}
