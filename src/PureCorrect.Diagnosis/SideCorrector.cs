using LanguageExt;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Repairs;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis;

/// <summary>Finds the least total move, or the fewest moves, of sides and bounds that make a system solvable.</summary>
public static class SideCorrector
{
    /// <summary>
    /// Repairs a system. With an objective, one cost for each variable, x minimises that among the smallest repairs.
    /// </summary>
    public static Either<SolverError, SideRepair> Solve(
        LinearSystem system,
        SideSettings? settings = null,
        EngineOptions? options = null,
        ValueList<double>? objective = null
    ) => Highs.With(engine => Solve(system, settings ?? new(), options, objective, engine));

    /// <summary>
    /// Gives the repair with the least <see cref="SideCertificate.Margin"/>, a power of ten or none, with which HiGHS
    /// solves the repaired system from a cold start, under this objective.
    /// </summary>
    public static Either<SolverError, SideRepair> ForColdStart(
        SideRepair repair,
        EngineOptions? options = null,
        ValueList<double>? objective = null
    )
    {
        var error = Checks.Given(repair)
            ?? (objective is null ? null : Checks.Point("the objective", objective, repair.System.ColumnCount));
        return error is null
            ? Solver.Checked(options).Bind(limits => Highs.With(engine => Widened(repair, limits, objective, engine)))
            : error;
    }

    internal static Either<SolverError, SideRepair> Widened(
        SideRepair repair,
        EngineOptions options,
        ValueList<double>? objective,
        IEngine engine
    ) =>
        Solver.Run(engine, options, repair.System.Matrix, solver =>
            ColdStart.LeastMargin(repair, objective, solver.Solve)
        )
            is { } margin
            ? repair.WithMargin(margin)
            : new SolverError.NumericalFailure(
                "the repaired model has a checked solution, but HiGHS was not seen to find one by itself"
            );

    internal static Either<SolverError, SideRepair> Solve(
        LinearSystem system,
        SideSettings settings,
        EngineOptions? options,
        ValueList<double>? objective,
        IEngine engine
    )
    {
        var error = settings.Fault(system)
            ?? (objective is null ? null : Checks.Point("the objective", objective, system.ColumnCount));
        var search = new SideSearch(system, settings) { Objective = objective is null ? default(Vec?) : objective };
        return error is null
            ? Solver.Checked(options).Bind(limits => Solver.Run(engine, limits, system.Matrix, search.Run))
            : error;
    }
}
