using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>Solves a <see cref="LeastSquares"/> problem of any shape by Mehrotra's interior-point method.</summary>
internal static class InteriorPoint
{
    private const int IterationLimit = 240;
    private const int CleaningLimit = 45;
    private const int IdleLimit = 4;

    public static ConvexSolution Solve(LeastSquares problem, double tolerance = 1e-10, bool cleans = true) =>
        Run(problem, tolerance, cleans).Last();

    /// <summary>
    /// Gives the best solution so far after each iteration. The tolerance is on the relative duality gap. When that is
    /// reached, rows with a zero multiplier still show small violations, so a run that cleans goes on until each
    /// violation has settled or vanished.
    /// </summary>
    public static IEnumerable<ConvexSolution> Run(LeastSquares problem, double tolerance = 1e-10, bool cleans = true)
    {
        var model = problem.Model;
        var first = new ConvexSolution(
            model.At(model.Domain.Shortest),
            new double[model.Rows.Count],
            double.NegativeInfinity,
            0
        );
        if (!(first.Point.X.SquaredNorm() < model.Domain.InnerGamma) || IsPerfect(problem, first.Point))
        {
            yield return first with
            {
                Multipliers = first.Point.Multipliers(),
                IsUnique = true,
            };
            yield break;
        }

        var (state, progress) = ((InteriorState?)InteriorState.Start(problem), new Progress(first, first.Point));
        for (var iteration = 0; iteration < IterationLimit && state is not null; iteration++)
        {
            state = state with { U = model.Rows.Admissible(state.U) };
            var slopes = model.Rows.Matrix.AccurateTransposeTimes(state.U);
            var point = model.At(model.Domain.Project(state.X)) with { SolverMultipliers = state.U };
            progress = WithIdleSteps(WithBest(progress, state, point, slopes), state, point);
            if (progress.CleaningSteps > 0 || HasConverged(state, point, progress.Best, tolerance))
            {
                progress = WithCleanest(progress, state, cleans ? Rounding.Tidy(model, point) : point, cleans);
            }

            yield return progress.Best;
            var isCautious = progress is { IdleSteps: >= IdleLimit, CleaningSteps: 0 };
            state =
                progress.IsDone || IsPerfect(problem, point)
                    ? null
                    : InteriorStep.From(state with { IsCautious = isCautious }, slopes);
            progress = progress with { Previous = point };

            // A run that started too small meets the sphere with no barrier left, and can only crawl along it.
            var isStuck =
                progress.IdleSteps >= 3 * IdleLimit
                || iteration == IterationLimit / 2
                || (state is null && !IsPerfect(problem, point));
            if (isStuck && progress is { CleaningSteps: 0, IsWide: false } && model.Domain.HasBall)
            {
                (state, progress) = (
                    InteriorState.Start(problem, isWide: true) with
                    {
                        Work = progress.Best.Work,
                    },
                    new(progress.Best, point) { IsWide = true }
                );
            }
        }
    }

    private static bool IsPerfect(LeastSquares problem, Candidate point) =>
        point.Cost == 0 && problem.Linear.MaxAbs() == 0;

    private static Progress WithBest(Progress progress, InteriorState state, Candidate point, double[] slopes)
    {
        var (problem, best) = (
            state.Problem,
            progress.Best with
            {
                Work = state.Work,
                BallMultiplier = state.BallMultiplier,
            }
        );
        var isNear = state.Complementarity <= 1e-5 * problem.Scale(point);
        var bound = problem.Bound(state.U, slopes, isNear ? null : state.BallMultiplier);

        // Without a ball there may be no finite bound, and then the latest multipliers are the best.
        best =
            bound >= best.Bound || !problem.Model.Domain.HasBall
                ? best with
                {
                    Multipliers = state.U,
                    Bound = bound,
                }
                : best;
        return progress with
        {
            Best =
                progress.CleaningSteps == 0 && problem.Objective(point) <= problem.Objective(best.Point)
                    ? best with
                    {
                        Point = point,
                    }
                    : best,
        };
    }

    private static Progress WithIdleSteps(Progress progress, InteriorState state, Candidate point)
    {
        var objective = state.Problem.Objective(point);
        var hasGained =
            state.Complementarity < 0.9 * progress.LeastComplementarity
            || state.Infeasibility > 1e-12
            || objective < progress.LeastObjective - 1e-3 * state.Problem.Scale(point);
        return progress with
        {
            IdleSteps = hasGained ? 0 : progress.IdleSteps + 1,
            LeastComplementarity = Math.Min(progress.LeastComplementarity, state.Complementarity),
            LeastObjective = Math.Min(progress.LeastObjective, objective),
        };
    }

    /// <summary>
    /// Once the objective is settled, the best point is the one with the fewest violations still on the move.
    /// </summary>
    private static Progress WithCleanest(Progress progress, InteriorState state, Candidate point, bool cleans)
    {
        var (problem, model) = (state.Problem, state.Problem.Model);
        var (unsettled, excess, scale) = (
            cleans ? Unsettled(model.Rows, point, progress.Previous) : 0,
            problem.Objective(point) - problem.Objective(progress.Best.Point),
            problem.Scale(point)
        );
        var isAsGood =
            excess <= 1e-10 * scale
            || (model.Rho == 0 && problem.Linear.MaxAbs() == 0 && model.Rows.AreMet(point.X, point.Violations));
        var next = progress with
        {
            CleaningSteps = progress.CleaningSteps + 1,
            IsDone = unsettled == 0 || progress.CleaningSteps >= CleaningLimit || state.Complementarity < 1e-45 * scale,
        };
        return
            isAsGood && double.IsFinite(point.Cost) && (unsettled <= progress.FewestUnsettled || excess < -1e-9 * scale)
            ? next with
            {
                Best = progress.Best with { Point = point },
                FewestUnsettled = unsettled,
            }
            : next;
    }

    private static bool HasConverged(InteriorState state, Candidate point, ConvexSolution best, double tolerance)
    {
        var (problem, model) = (state.Problem, state.Problem.Model);
        var isFeasible = double.IsFinite(point.Cost);
        var scale = problem.Scale(
            isFeasible
                ? point
                : point with
                {
                    Cost = Vectors.Dot(model.Beta, state.U.Times(state.U)) + model.Rho * point.X.SquaredNorm(),
                }
        );
        if (
            isFeasible
            && problem.Objective(best.Point) - best.Bound <= tolerance * Math.Min(scale, problem.Scale(best.Point))
            && state.Complementarity <= 100 * tolerance * scale
        )
        {
            return true;
        }

        if (state.Infeasibility > 1e-12)
        {
            return false;
        }

        // The gap has not closed, but more iterations would only chase rounding errors.
        var rounding =
            1e-30
            * Vectors.Sum(model.Rows.Count, i =>
                Math.Pow(model.Rows.Magnitude(i, point.Violations[i], point.X), 2)
                / (model.Beta[i] > 0 ? model.Beta[i] : 1e13 * state.Flexibilities[i])
            );
        var depth =
            !isFeasible || model.Rho > 0 ? 1e-9
            : model.Domain.HasBall ? 0.01 * Math.Sqrt(Math.Min(1, state.SquaredSize / model.Domain.Gamma))
            : 0.1;
        return state.Complementarity <= depth * tolerance * scale + rounding;
    }

    /// <summary>Counts the violations that are above rounding and still on the move.</summary>
    private static int Unsettled(Rows rows, Candidate point, Candidate previous) =>
        Vectors
            .Indexes(rows.Count, i =>
                point.Violations[i] is var violation
                && Math.Abs(violation - previous.Violations[i]) > 0.01 * Math.Abs(violation)
                && !rows.IsNoise(i, 100 * violation, point.X)
                && !(
                    point.Denominators[i] > 0
                    && violation * violation <= Rounding.NegligibleCost * point.Cost * point.Denominators[i]
                    && rows.IsNoise(i, 1e-2 * violation, point.X)
                )
            )
            .Length;

    /// <summary>What a run remembers beside its iterate.</summary>
    private sealed record Progress(ConvexSolution Best, Candidate Previous)
    {
        public double LeastComplementarity { get; init; } = double.PositiveInfinity;

        public double LeastObjective { get; init; } = double.PositiveInfinity;

        public int IdleSteps { get; init; }

        public int CleaningSteps { get; init; }

        public int FewestUnsettled { get; init; } = int.MaxValue;

        public bool IsWide { get; init; }

        public bool IsDone { get; init; }
    }
}
