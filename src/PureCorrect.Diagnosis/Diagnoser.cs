using LanguageExt;
using PureCorrect.Conflicts;
using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Isolation;
using PureCorrect.Diagnosis.Names;
using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Diagnosis.Suspects;
using PureCorrect.Diagnosis.Telling;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis;

/// <summary>Says why a model is infeasible, and which number is probably wrong.</summary>
public static class Diagnoser
{
    /// <summary>
    /// The shares of the time left for further conflicts, for their proofs, and for the suspects. The repair has the
    /// rest.
    /// </summary>
    private const double ConflictShare = 0.35;
    private const double ProofShare = 0.3;
    private const double SuspectShare = 0.6;

    private const double FirstProofSeconds = 1.5;

    /// <summary>
    /// From this many rows on, the core's interior-point method finds a conflict sooner than a simplex method.
    /// </summary>
    private const int ManyRows = 10_000;

    /// <summary>
    /// Finds conflicts that share no row, single changes that clear them, and a repair.
    /// </summary>
    public static Either<SolverError, Findings> Diagnose(
        LinearModel model,
        DiagnosisSettings? settings = null,
        EngineOptions? options = null
    )
    {
        if (Checks.Given(model) is { } missing)
        {
            return missing;
        }

        settings ??= new();
        options ??= new();
        var sides = new SideSettings
        {
            Cost = SideCost.Count,
            ProtectedRows = settings.ProtectedRows,
            Priorities = settings.Priorities,
            IntegerColumns = settings.RelaxesIntegers ? [] : model.IntegerColumns,
        };
        if ((model.Fault() ?? sides.Fault(model.System) ?? Effort.Fault(options)) is { } error)
        {
            return error;
        }

        var effort = new Effort(options);
        using var oracle = new Oracle(new(model.System, sides));
        return Examine(oracle, model, effort);
    }

    /// <summary>
    /// Finds one irreducible conflict as <see cref="Corrector.Explain"/> does, but with the engine where that helps. It
    /// is faster on wide models, and names fewer rows.
    /// </summary>
    public static Either<SolverError, Option<Conflict>> Explain(Problem problem, EngineOptions? options = null)
    {
        options ??= new();
        var fault = Checks.Given(problem) ?? Effort.Fault(options);
        if (fault is not (null or SolverError.Unsupported))
        {
            return fault;
        }

        var byEngine = new Lazy<(Conflict? Conflict, bool IsSure)>(() =>
            fault is null ? ByEngine(problem, new(options)) : default
        );
        if (problem.System.RowCount < ManyRows && byEngine.Value is ({ } sure, true))
        {
            return Option<Conflict>.Some(sure);
        }

        return Corrector
            .ExplainWith(problem, new() { Cancellation = options.Cancellation })
            .BindLeft<SolverError>(error =>
                error is SolverError.NumericalFailure && byEngine.Value.Conflict is { } found
                    ? Option<Conflict>.Some(found)
                    : error
            );
    }

    /// <summary>
    /// Proves that the rows of a conflict, such as <see cref="Corrector.Explain"/> gives, cannot all hold within the
    /// bounds.
    /// </summary>
    public static Either<SolverError, ConflictCertificate> Prove(
        LinearSystem system,
        Conflict conflict,
        EngineOptions? options = null
    )
    {
        options ??= new();
        if (
            (
                Checks.Given(system)
                ?? Checks.Given(conflict)
                ?? Checks.Indexes("a row of the conflict", conflict.Rows, system.RowCount)
                ?? Effort.Fault(options)
            ) is
            { } error
        )
        {
            return error;
        }

        var rows = conflict.Rows.ToHashSet();
        var budget = new Effort(options).Essential;
        using var oracle = new Oracle(new(system, new()));
        var clash = Clashes.Among(oracle, k => rows.Contains(oracle.Model.Members[k].Index), budget);
        return clash?.Sketch is { } sketch && TreeMaker.ForConflict(oracle, sketch, budget) is { } tree
            ? new ConflictCertificate(Fingerprint.Of(system), [], [tree])
            : new SolverError.NumericalFailure("the engine finds no proof of this conflict");
    }

    /// <summary>A conflict among the protected rows comes first, since it rules out every repair.</summary>
    private static (Conflict? Conflict, bool IsSure) ByEngine(Problem problem, Effort effort)
    {
        using var oracle = new Oracle(new(problem.System, new() { ProtectedRows = problem.Settings.ProtectedRows }));
        var model = oracle.Model;
        if (model.EmptyBounds() is { } crossed)
        {
            return (crossed, true);
        }

        var amongProtected = model.Tiers.Contains(-1)
            ? new SmallClash(oracle, effort, k => model.Tiers[k] < 0).Find()
            : null;
        if ((amongProtected ?? new SmallClash(oracle, effort, _ => true).Find()) is not { Sketch: { } sketch } clash)
        {
            return default;
        }

        if (TreeMaker.ForConflict(oracle, sketch, Budget.Of(FirstProofSeconds)) is not { } tree)
        {
            return default;
        }

        // A proof within a radius leaves room for a solution far out, which the core is good at finding.
        var conflict = clash.ToConflict(model.Members);
        var isSure = double.IsPositiveInfinity(tree.Radius) || !HardConstraints.CanHold(problem.System, conflict.Rows);
        return (conflict, isSure);
    }

    private static Findings Examine(Oracle oracle, LinearModel model, Effort effort)
    {
        var clashes = Clashes.Find(oracle, effort, effort.Budget.Share(ConflictShare));
        if (clashes.All.Count == 0)
        {
            var unchanged = Mending.Of(oracle, effort, clashes, []);
            var isConsistent = unchanged.Exists(repair => repair.Status == RepairStatus.Consistent);
            return new(isConsistent ? Feasibility.Consistent : Feasibility.Undecided, unchanged)
            {
                HasAllConflicts = isConsistent,
            };
        }

        var trees = Proofs(oracle, clashes, effort);
        var naming = new Naming(model);
        var suspects = new SuspectSearch(oracle, naming, clashes).Run(effort.Budget.Share(SuspectShare));
        FoundConflict Told(Clash clash, int index)
        {
            var suspected = suspects.FirstOrDefault(suspect => suspect.Conflict == index && suspect.StandsOut);
            return new ConflictStory(oracle, naming, clash).Tell(suspected?.Row, effort.Budget.Share(ProofShare)) with
            {
                Radius = trees[index]?.Radius ?? 0,
            };
        }

        ValueList<FoundConflict> conflicts = [.. clashes.All.Select(Told)];
        var status = conflicts.All(conflict => conflict.NeedsWholeNumbers)
            ? Feasibility.IntegerInfeasible
            : Feasibility.Infeasible;
        var provesWhole = conflicts.Any(conflict => conflict is { NeedsWholeNumbers: true, Radius: > 0 });
        ValueList<DualTree> proved = [.. trees.OfType<DualTree>()];
        return new(status, Mending.Of(oracle, effort, clashes, suspects))
        {
            Conflicts = conflicts,
            HasAllConflicts = clashes.IsComplete,
            Suspects = suspects,
            Certificate =
                proved.Count == 0
                    ? null
                    : new(Fingerprint.Of(model.System), provesWhole ? oracle.Model.Integers : [], proved),
        };
    }

    /// <summary>The verdict rests on the first proof, so that one gets time even when there is none left.</summary>
    private static List<DualTree?> Proofs(Oracle oracle, Clashes clashes, Effort effort)
    {
        var shared = effort.Budget.Share(ProofShare);
        DualTree? Proof(Clash clash, int index) =>
            clash.Sketch is { } sketch
                ? TreeMaker.ForConflict(oracle, sketch, index == 0 ? shared.AtLeast(FirstProofSeconds) : shared)
                : null;

        return [.. clashes.All.Select(Proof)];
    }
}
