using LanguageExt;
using PureCorrect.Diagnosis.Elasticity;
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
    )
    {
        settings ??= new();
        options ??= new();
        var error = settings.Fault(system)
            ?? (objective is null ? null : Checks.Point("the objective", objective, system.ColumnCount))
            ?? Effort.Fault(options);
        if (error is not null)
        {
            return error;
        }

        var effort = new Effort(options);
        var costs = objective is null ? default(Vec?) : objective;
        using var oracle = new Oracle(new(system, settings));
        return from plan in settings.Cost == SideCost.Count
                ? FewestRows.Run(oracle, effort, costs, [])
                : new LeastChange(oracle, effort).Run(costs)
            from repair in Sealing.Of(oracle, plan, options.Gap)
            select repair;
    }
}
