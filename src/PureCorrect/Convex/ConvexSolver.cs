using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>Solves a convex model by the cheapest route that closes its duality gap.</summary>
internal static class ConvexSolver
{
    private const double ClosedGap = 1e-7;

    public static ConvexSolution Solve(CostModel model) => Run(model).Last();

    /// <summary>Gives the best solution so far, from time to time.</summary>
    public static IEnumerable<ConvexSolution> Run(CostModel model)
    {
        ConvexSolution? byNewton = null;
        if (DenseNewton.Suits(model))
        {
            (byNewton, var isSolved) = ByNewton(model);
            yield return byNewton;
            if (isSolved)
            {
                yield break;
            }
        }

        foreach (var solution in InteriorPoint.Run(LeastSquares.Of(model)))
        {
            yield return Merge(solution, byNewton);
        }
    }

    /// <summary>Takes a solution found for another ball, or for denominators in proportion, into this model.</summary>
    public static ConvexSolution Rebound(CostModel model, ConvexSolution solution)
    {
        var x = model.Domain.Project(solution.Point.X);
        var point = model.At(x, x.AsSpan().SequenceEqual(solution.Point.X) ? solution.Point.Violations : null) with
        {
            SolverMultipliers = solution.Multipliers,
        };
        return solution with { Point = point, Bound = Bound(model, solution.Multipliers) };
    }

    public static bool IsClosed(CostModel model, ConvexSolution solution) =>
        (
            double.IsFinite(solution.Point.Cost)
            && solution.Point.Cost - solution.Bound <= ClosedGap * solution.Point.Cost
        ) || (model.Rho == 0 && model.Rows.AreMet(solution.Point.X, solution.Point.Violations));

    private static (ConvexSolution Solution, bool IsSolved) ByNewton(CostModel model)
    {
        var state = DenseNewton.Minimise(model, new double[model.Size]);
        var (point, u) = (state.Point, state.Point.Multipliers());
        var isUnique =
            state.Gram is { Matrix: var gram, Weights: var weights }
            && !HasFaintRows(model.Rows, point, weights)
            && Cholesky.Of(gram, gram.Diagonal().Times(-1e-10)) is not null;
        var solution = new ConvexSolution(point, u, 0, state.Work)
        {
            BallMultiplier = state.BallMultiplier,
            IsUnique = isUnique || point.X.MaxAbs() == 0,
        };

        // With no ball nothing can be proved, so the test is made in a ball well beyond the point.
        var tested = model.Domain.HasBall ? model : model.WithGamma(100 * (1 + point.X.SquaredNorm()));
        solution = solution with { Bound = Bound(tested, u) };
        return (
            model.Domain.HasBall ? solution : solution with { Bound = double.NegativeInfinity },
            IsClosed(tested, solution)
        );
    }

    /// <summary>An inequality that is violated only by rounding is in the Hessian, but does not pin x.</summary>
    private static bool HasFaintRows(Rows rows, Candidate point, double[] weights)
    {
        var faint = 1e-11 * point.X.MaxAbs() * rows.Matrix.LargestEntry;
        for (var i = 0; i < weights.Length; i++)
        {
            if (weights[i] != 0 && Math.Abs(point.Violations[i]) <= faint && rows.Lower[i] != rows.Upper[i])
            {
                return true;
            }
        }

        return false;
    }

    private static double Bound(CostModel model, double[] u)
    {
        var (a, (lower, upper)) = (model.Rows.Matrix, model.Domain.Extent());
        return Lagrangian
            .Of(model, u, a.IsDense ? a.TransposeTimes(u) : a.AccurateTransposeTimes(u))
            .Best(lower, upper)
            .Bound;
    }

    private static ConvexSolution Merge(ConvexSolution latest, ConvexSolution? earlier) =>
        earlier is null ? latest
        : latest.Point.Cost <= earlier.Point.Cost * (1 + 1e-10) ? latest.WithBestBoundOf(earlier)
        : earlier.WithBestBoundOf(latest);
}
