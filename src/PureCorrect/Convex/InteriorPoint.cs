using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>Solves a <see cref="LeastSquares"/> problem of any shape by Mehrotra's interior-point method, then settles on the active face.</summary>
internal static class InteriorPoint
{
    private const int IterationLimit = 200;

    public static ConvexSolution Solve(LeastSquares problem, double tolerance = 1e-10) => Run(problem, tolerance).Last();

    /// <summary>Gives the best solution so far after each iteration. The tolerance is on the relative duality gap.</summary>
    public static IEnumerable<ConvexSolution> Run(LeastSquares problem, double tolerance = 1e-10)
    {
        var (model, rows) = (problem.Model, problem.Model.Rows);
        var best = new ConvexSolution(model.At(model.Domain.Shortest), new double[rows.Count], double.NegativeInfinity, 0);
        var isSum = problem.Linear.MaxAbs() == 0;
        if (!(best.Point.X.SquaredNorm() < model.Domain.InnerGamma) || (isSum && best.Point.Cost == 0))
        {
            yield return best with { Multipliers = best.Point.Multipliers(), IsUnique = true };
            yield break;
        }

        var state = InteriorState.Start(problem);
        for (var iteration = 0; iteration < IterationLimit; iteration++)
        {
            var u = rows.Admissible(state.U);
            var slopes = rows.Matrix.AccurateTransposeTimes(u);
            var point = model.At(model.Domain.Project(state.X)) with { SolverMultipliers = u };
            var bound = problem.Bound(u, slopes, state.BallMultiplier);

            // Without a ball there may be no finite bound, and then the latest multipliers are the best.
            best = best with { Work = state.Work, BallMultiplier = state.BallMultiplier };
            if (bound >= best.Bound || !model.Domain.HasBall) best = best with { Multipliers = u, Bound = bound };
            if (problem.Objective(point) <= problem.Objective(best.Point)) best = best with { Point = point };
            yield return best;
            if ((isSum && point.Cost == 0) || HasConverged(state, point, best, tolerance) || InteriorStep.From(state with { U = u }, slopes) is not { } next) break;
            state = next;
        }

        yield return isSum && best.Point.Cost == 0 ? best : FaceRefinement.Improve(state, best);
    }

    private static bool HasConverged(InteriorState state, Candidate point, ConvexSolution best, double tolerance)
    {
        var (problem, model) = (state.Problem, state.Problem.Model);
        var isFeasible = double.IsFinite(point.Cost);
        var scale = problem.Scale(isFeasible ? point : point with { Cost = Vectors.Dot(model.Beta, state.U.Times(state.U)) + model.Rho * point.X.SquaredNorm() });
        if (isFeasible && problem.Objective(best.Point) - best.Bound <= tolerance * scale && state.Complementarity <= 100 * tolerance * scale) return true;
        if (state.Infeasibility > 1e-12) return false;

        // The gap has not closed, but more iterations would only chase rounding errors.
        var rounding = 1e-32 * Vectors.Sum(model.Rows.Count, i => Math.Pow(model.Rows.Magnitude(i, point.Violations[i], point.X), 2) / Math.Max(model.Beta[i], 1e13 * state.Flexibilities[i] * (model.Beta[i] > 0 ? 0 : 1)));
        return state.Complementarity <= (isFeasible && !model.Domain.HasBall ? 0.1 : 1e-4) * tolerance * scale + rounding;
    }
}
