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
