using PureCorrect.Costs;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Elastic;

/// <summary>Solves problems on an elastic model, and makes their points accurate.</summary>
internal static class ElasticSolves
{
    public static ElasticSolution Solve(this ElasticModel model, ElasticProblem problem, Solver solver)
    {
        var program = model.Pose(problem);
        solver.Spend(WorkUnits.Pass(program.Matrix));
        return model.Read(problem, solver.Solve(program), solver.Engine.Tolerance);
    }

    /// <summary>Solves an LP, and refines its point.</summary>
    public static ElasticSolution SolveRefined(this ElasticModel model, ElasticProblem problem, Solver solver) =>
        model.Refined(problem, model.Solve(problem, solver), solver);

    /// <summary>Refines the point of an LP until the members that do not move hold to rounding.</summary>
    public static ElasticSolution Refined(
        this ElasticModel model,
        ElasticProblem problem,
        ElasticSolution solution,
        Solver solver
    )
    {
        var best = solution;
        for (var round = 0; round < Refinement.RoundLimit && best.IsOptimal && !model.IsAccurate(best); round++)
        {
            var answer = Refinement.Of(model.Pose(problem), best.EnginePoint, solver.Solve);
            if (answer is not Answer.Feasible)
            {
                break;
            }

            best = model.Read(problem, answer, solver.Engine.Tolerance);
        }

        return best;
    }

    /// <summary>Gives the LP that is left of a problem when its whole variables are held at those of a point.</summary>
    public static ElasticProblem FixedAt(this ElasticModel model, ElasticProblem problem, Vec x)
    {
        var box = problem.Box ?? model.Box;
        var whole = model.InBox(x);
        Vec Fixed(Vec bounds) => Vec.Build(x.Length, j => model.Claim.IsInteger(j) ? whole[j] : bounds[j]);
        return problem with { IsWhole = false, Box = Domain.Box(Fixed(box.Lower), Fixed(box.Upper)) };
    }

    /// <summary>
    /// A search for whole numbers has a loose tolerance, so its point is solved again as an LP where that succeeds.
    /// </summary>
    public static ElasticSolution Polished(
        this ElasticModel model,
        ElasticProblem problem,
        ElasticSolution solution,
        Solver solver
    ) =>
        solution.HasPoint
        && model.SolveRefined(model.FixedAt(problem, solution.X), solver) is { IsOptimal: true } polished
            ? polished
            : solution;

    /// <summary>
    /// Puts a point exactly within the hard bounds, on the soft ones that it misses by noise, and on whole numbers.
    /// </summary>
    public static Vec Snapped(this ElasticModel model, ElasticSolution solution)
    {
        var x = solution.X.ToArray();
        foreach (var (k, member) in model.Members.Index())
        {
            if (!member.IsRow && solution.Moves[k] == 0)
            {
                x[member.Index] = Vectors.Clamp(x[member.Index], model.Rows.Lower[k], model.Rows.Upper[k]);
            }
        }

        return model.InBox(Vec.Own(x));
    }

    /// <summary>Puts a point exactly within the hard bounds, and on whole numbers.</summary>
    public static Vec InBox(this ElasticModel model, Vec x) =>
        new MixedSystem(model.System, model.Integers).WithBounds(model.Box.Lower, model.Box.Upper).Snapped(x);

    private static bool IsAccurate(this ElasticModel model, ElasticSolution solution)
    {
        var (rows, x) = (model.Rows, model.Snapped(solution));
        var violations = rows.Violations(x);
        bool Holds(int k) => rows.IsNoise(k, violations[k], x) && rows.IsTolerated(k, violations[k], x, 0);
        return Enumerable.Range(0, model.Count).All(k => solution.Moves[k] > 0 || Holds(k));
    }
}
