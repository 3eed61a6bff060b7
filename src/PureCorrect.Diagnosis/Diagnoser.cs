using LanguageExt;
using PureCorrect.Audit;
using PureCorrect.Diagnosis.Baselines;
using PureCorrect.Diagnosis.Causes.Search;
using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Repairs;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Diagnosis.Verdicts;
using PureCorrect.Diagnosis.Wording;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis;

/// <summary>Says why a model is infeasible, and which statement or number is probably wrong.</summary>
public static class Diagnoser
{
    /// <summary>The shares of the work that is left for each stage in turn. The repair has the rest.</summary>
    private const double ConflictShare = 0.55;
    private const double BaselineShare = 0.5;
    private const double CauseShare = 0.6;
    private const double ShortfallShare = 0.1;

    /// <summary>Finds conflicts that share no row, the mistakes that would explain them, and a repair.</summary>
    public static Either<SolverError, Findings> Diagnose(
        LinearModel model,
        DiagnosisSettings? settings = null,
        EngineOptions? options = null
    ) => Highs.With(engine => Diagnose(model, settings ?? new(), options, engine));

    /// <summary>
    /// Finds one small irreducible conflict. It needs whole numbers only if fractions can meet the model, and names
    /// few rows that are not protected.
    /// </summary>
    public static Either<SolverError, Isolation> Isolate(
        LinearModel model,
        DiagnosisSettings? settings = null,
        EngineOptions? options = null
    ) =>
        from structure in ModelStructure.Of(model, settings ?? new())
        from limits in Solver.Checked(options)
        from isolation in Isolator.Of(structure, limits)
        select isolation;

    /// <summary>
    /// Finds one irreducible conflict as <see cref="Corrector.Explain"/> does, but with the engine where that helps. It
    /// is faster on large models, and names fewer rows.
    /// </summary>
    public static Either<SolverError, Option<Conflict>> Explain(Problem problem, EngineOptions? options = null) =>
        from given in Checks.Required(problem)
        from limits in Solver.Checked(options)
        from isolation in Isolator.Of(
            ModelStructure.Unnamed(new(given.System, []), given.Settings.ProtectedRows),
            limits
        )
        from conflict in Isolator.ConflictOf(isolation, limits)
        select conflict;

    /// <summary>
    /// Proves that the rows of a conflict, such as <see cref="Corrector.Explain"/> gives, cannot all hold within the
    /// bounds.
    /// </summary>
    public static Either<SolverError, ConflictCertificate> Prove(
        LinearSystem system,
        Conflict conflict,
        EngineOptions? options = null
    ) =>
        (
            Checks.Given(system)
            ?? Checks.Given(conflict)
            ?? Checks.Indexes("a row of the conflict", conflict.Rows, system.RowCount)
        )
            is { } error
            ? error
            : Solver.Checked(options).Bind(limits => Isolator.Proof(system, conflict, limits));

    /// <summary>
    /// Checks another tool's conflict, given as a model: that its rows and bounds are the model's, that they cannot all
    /// hold, and whether each is needed.
    /// </summary>
    public static Either<SolverError, AnswerReport> AuditConflict(
        LinearModel model,
        LinearModel conflict,
        EngineOptions? options = null
    ) =>
        from own in ModelStructure.Of(model, new())
        from given in ModelStructure.Of(conflict, new())
        from limits in Solver.Checked(options)
        from report in ConflictAudit.Of(own.Model, given.Model, limits)
        select report;

    internal static Either<SolverError, Findings> Diagnose(
        LinearModel model,
        DiagnosisSettings settings,
        EngineOptions? options,
        IEngine engine
    ) =>
        from structure in ModelStructure.Of(model, settings)
        from limits in Solver.Checked(options)
        from findings in Solver.Run(engine, limits, model.System.Matrix, solver => Stages(structure, settings, solver))
        select findings;

    private static Either<SolverError, Findings> Stages(
        ModelStructure structure,
        DiagnosisSettings settings,
        Solver first
    ) =>
        from compared in BaselineStage.Compared(structure, settings)
        from verdict in first.Stage(DiagnosisStage.Verdict, Feasibility.Undecided, solver =>
            FeasibilityTest.Of(structure.System, solver)
        )
        let rest = first.AfterFirstSolve
        from conflicts in rest.Stage(DiagnosisStage.Conflicts, verdict.Status, solver =>
            DisjointConflicts.Of(structure, verdict, solver.Share(ConflictShare))
        )
        from changes in BaselineStage.Of(structure, compared, conflicts, rest.Share(BaselineShare))
        from causes in rest.Stage(DiagnosisStage.Causes, conflicts.Status, solver =>
            CauseSearch.Of(structure, conflicts, solver.Share(CauseShare))
        )
        let blamed = causes.Blamed
        let shortfalls = Shortfalls.Of(structure, conflicts, blamed, rest.Share(ShortfallShare))
        from repair in rest.Stage(DiagnosisStage.Repair, conflicts.Status, solver =>
            DiagnosisRepair.Of(structure, settings, conflicts, blamed, solver)
        )
        select new FindingsWording(structure, conflicts).Of(shortfalls, causes, changes.Case as Changes, repair);
}
