using PureCorrect.Diagnosis.Elastic;
using PureCorrect.Diagnosis.Engine;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>Minimises the model's own objective among the repairs that a problem allows.</summary>
internal static class OwnObjective
{
    /// <summary>A repaired model that has a whole solution is unbounded exactly if its LP is.</summary>
    public static Incumbent Minimised(ElasticModel model, Incumbent known, ElasticProblem problem, Solver solver)
    {
        var root = model.Solve(problem, solver.Essential);
        if (root.Answer is Answer.Unknown { Reason: StopReason.Unbounded })
        {
            return known with { Optimization = Optimization.Unbounded };
        }

        var (_, whole, accurate) = TierSolve.From(model, problem with { Start = known.Solution }, root, solver);
        var isPolished = accurate.IsOptimal && accurate.Multipliers.Length > 0;
        return known with
        {
            Solution = isPolished ? accurate : known.Solution,
            Optimization = whole.IsOptimal && isPolished ? Optimization.Reached : Optimization.Unfinished,
        };
    }
}
