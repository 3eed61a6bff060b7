using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>Solves a <see cref="LeastSquares"/> problem of any shape by Mehrotra's interior-point method.</summary>
internal static class InteriorPoint
{
    private const int IterationLimit = 200;
    private const int CleaningLimit = 45;
    private const int IdleLimit = 4;

    public static ConvexSolution Solve(LeastSquares problem, double tolerance = 1e-10, bool cleans = true) => Run(problem, tolerance, cleans).Last();

    /// <summary>
    /// Gives the best solution so far after each iteration. The tolerance is on the relative duality gap. When that is reached, rows
    /// with a zero multiplier still show small violations, so a run that cleans goes on until each violation has settled or vanished.
    /// </summary>
    public static IEnumerable<ConvexSolution> Run(LeastSquares problem, double tolerance = 1e-10, bool cleans = true)
    {
        var (model, rows) = (problem.Model, problem.Model.Rows);
        var best = new ConvexSolution(model.At(model.Domain.Shortest), new double[rows.Count], double.NegativeInfinity, 0);
        var isSum = problem.Linear.MaxAbs() == 0;
        if (!(best.Point.X.SquaredNorm() < model.Domain.InnerGamma) || (isSum && best.Point.Cost == 0))
        {
            yield return best with { Multipliers = best.Point.Multipliers(), IsUnique = true };
            yield break;
        }

        var (state, previous, cleaningSteps, fewestUnsettled) = (InteriorState.Start(problem), best.Point, 0, int.MaxValue);
        var (idleSteps, leastComplementarity, leastObjective) = (0, double.PositiveInfinity, double.PositiveInfinity);
        for (var iteration = 0; iteration < IterationLimit; iteration++)
        {
            var u = rows.Admissible(state.U);
            var slopes = rows.Matrix.AccurateTransposeTimes(u);
            var point = model.At(model.Domain.Project(state.X)) with { SolverMultipliers = u };
            var isNear = state.Complementarity <= 1e-5 * problem.Scale(point);
            var bound = problem.Bound(u, slopes, isNear ? null : state.BallMultiplier);

            // Without a ball there may be no finite bound, and then the latest multipliers are the best.
            best = best with { Work = state.Work, BallMultiplier = state.BallMultiplier };
            if (bound >= best.Bound || !model.Domain.HasBall)
            {
                best = best with { Multipliers = u, Bound = bound };
            }

            if (cleaningSteps == 0 && problem.Objective(point) <= problem.Objective(best.Point))
            {
                best = best with { Point = point };
            }

            var isDone = isSum && point.Cost == 0;
            if (cleaningSteps > 0 || HasConverged(state, point, best, tolerance))
            {
                var tidy = cleans ? Rounding.Tidy(model, point) : point;
                var unsettled = cleans ? Unsettled(rows, tidy, previous) : 0;
                var isAsGood = problem.Objective(tidy) <= problem.Objective(best.Point) + 1e-10 * problem.Scale(tidy) || (isSum && model.Rho == 0 && rows.AreMet(tidy.X, tidy.Violations));
                if (isAsGood && double.IsFinite(tidy.Cost) && (unsettled <= fewestUnsettled || problem.Objective(tidy) < problem.Objective(best.Point) - 1e-9 * problem.Scale(tidy)))
                {
                    (best, fewestUnsettled) = (best with { Point = tidy }, unsettled);
                }

                isDone |= unsettled == 0 || ++cleaningSteps > CleaningLimit || state.Complementarity < 1e-45 * problem.Scale(tidy);
            }

            yield return best;
            if (isDone || InteriorStep.From(state with { U = u, IsCautious = idleSteps >= IdleLimit && cleaningSteps == 0 }, slopes) is not { } next)
            {
                break;
            }

            var isProgress = next.Complementarity < 0.9 * leastComplementarity || next.Infeasibility > 1e-12 || problem.Objective(point) < leastObjective - 1e-3 * problem.Scale(point);
            (leastComplementarity, leastObjective) = (Math.Min(leastComplementarity, next.Complementarity), Math.Min(leastObjective, problem.Objective(point)));
            (state, previous, idleSteps) = (next, point, isProgress ? 0 : idleSteps + 1);
        }
    }

    private static bool HasConverged(InteriorState state, Candidate point, ConvexSolution best, double tolerance)
    {
        var (problem, model) = (state.Problem, state.Problem.Model);
        var isFeasible = double.IsFinite(point.Cost);
        var scale = problem.Scale(isFeasible ? point : point with { Cost = Vectors.Dot(model.Beta, state.U.Times(state.U)) + model.Rho * point.X.SquaredNorm() });
        if (isFeasible && problem.Objective(best.Point) - best.Bound <= tolerance * Math.Min(scale, problem.Scale(best.Point)) && state.Complementarity <= 100 * tolerance * scale)
        {
            return true;
        }

        if (state.Infeasibility > 1e-12)
        {
            return false;
        }

        // The gap has not closed, but more iterations would only chase rounding errors.
        var rounding = 1e-30 * Vectors.Sum(model.Rows.Count, i => Math.Pow(model.Rows.Magnitude(i, point.Violations[i], point.X), 2) / (model.Beta[i] > 0 ? model.Beta[i] : 1e13 * state.Flexibilities[i]));
        var depth = !isFeasible || model.Rho > 0 ? 1e-9 : model.Domain.HasBall ? 0.01 * Math.Sqrt(Math.Min(1, state.SquaredSize / model.Domain.Gamma)) : 0.1;
        return state.Complementarity <= depth * tolerance * scale + rounding;
    }

    /// <summary>Counts the violations that are above rounding and still on the move.</summary>
    private static int Unsettled(Rows rows, Candidate point, Candidate previous) => Vectors.Indexes(rows.Count, i =>
        point.Violations[i] is var violation && Math.Abs(violation - previous.Violations[i]) > 0.01 * Math.Abs(violation) && !rows.IsNoise(i, 100 * violation, point.X)
        && !(point.Denominators[i] > 0 && violation * violation <= Rounding.NegligibleCost * point.Cost * point.Denominators[i] && rows.IsNoise(i, 1e-2 * violation, point.X))).Length;
}
