using PureCorrect.Costs;
using PureCorrect.Interior;
using PureCorrect.Newton;
using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>Solves a convex model by the cheapest route that closes its duality gap.</summary>
internal static class ConvexSolver
{
    /// <summary>A tenth of the default gap, which leaves room for the auditor's rounding.</summary>
    private const double ClosedGap = 1e-7;

    /// <summary>A Hessian that stays definite without this share of its diagonal is so beyond rounding.</summary>
    private const double DefiniteShare = 1e-10;

    /// <summary>With no ball nothing can be proved, so a gap is tested in one of this many times 1 + |x|^2.</summary>
    private const double TestBallFactor = 100;

    public static ConvexSolution Solve(CostModel model) => Run(model).Last();

    /// <summary>Gives the best solution so far, from time to time.</summary>
    public static IEnumerable<ConvexSolution> Run(CostModel model)
    {
        var byGradients = SpectralGradient.Suits(model) ? SpectralGradient.Run(model) : [];
        if (
            byGradients.FirstOrDefault(solution => solution.Bound > (1 - ClosedGap) * solution.Point.Cost) is { } closed
        )
        {
            yield return closed;
            yield break;
        }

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

        foreach (var (sifted, isFinal) in Sifting.Suits(model) ? Sifting.Run(model) : [])
        {
            var tested = Tested(model, sifted.Point);
            var proved = isFinal ? sifted with { Bound = Bound(tested, sifted.Multipliers) } : sifted;
            yield return model.Domain.HasBall ? proved : sifted;
            if (isFinal && IsClosed(tested, proved))
            {
                yield break;
            }
        }

        foreach (var solution in SparseSolver.Run(LeastSquares.Of(model)))
        {
            yield return byNewton is null ? solution : Merge(solution, byNewton);
        }
    }

    /// <summary>Takes a solution found for another ball, or for denominators in proportion, into this model.</summary>
    public static ConvexSolution Rebound(CostModel model, ConvexSolution solution)
    {
        var x = model.Domain.Project(solution.Point.X);
        var point = x == solution.Point.X ? model.At(x, solution.Point.Violations) : model.At(x);
        return solution with
        {
            Point = point with { SolverMultipliers = solution.Multipliers },
            Bound = Bound(model, solution.Multipliers),
        };
    }

    public static bool IsClosed(CostModel model, ConvexSolution solution)
    {
        var point = solution.Point;
        return (point.IsFeasible && point.Cost - solution.Bound <= ClosedGap * point.Cost) || model.IsFreeAt(point);
    }

    private static (ConvexSolution Solution, bool IsSolved) ByNewton(CostModel model)
    {
        var state = DenseNewton.Minimise(model, Vec.Zeros(model.Size));
        var point = state.Point;
        var u = point.Multipliers();
        var tested = Tested(model, point);
        var solution = new ConvexSolution(point, u, Bound(tested, u), state.Work)
        {
            BallMultiplier = state.BallMultiplier,
            IsUnique = IsPinned(model.Rows, state) || point.X.IsZero(),
        };
        var isSolved = IsClosed(tested, solution);
        return (model.Domain.HasBall ? solution : solution with { Bound = double.NegativeInfinity }, isSolved);
    }

    private static CostModel Tested(CostModel model, Candidate point) =>
        model.Domain.HasBall ? model : model.WithGamma(TestBallFactor * (1 + point.X.SquaredNorm()));

    /// <summary>Tells whether the rows in the last Hessian leave x no freedom.</summary>
    private static bool IsPinned(Rows rows, NewtonState state) =>
        state.Gram is { } gram
        && !HasFaintRows(rows, state.Point, gram.Weights)
        && Cholesky.Of(gram.Matrix, gram.Matrix.Diagonal().Times(-DefiniteShare)) is not null;

    /// <summary>An inequality that is violated only by rounding is in the Hessian, but does not pin x.</summary>
    private static bool HasFaintRows(Rows rows, Candidate point, Vec weights)
    {
        var faint = Noise.Spread(rows, point);
        for (var i = 0; i < weights.Length; i++)
        {
            if (weights[i] != 0 && Math.Abs(point.Violations[i]) <= faint && !rows.IsEquality(i))
            {
                return true;
            }
        }

        return false;
    }

    private static double Bound(CostModel model, Vec u) => Lagrangian.Of(model, u).Best(model.Domain.Extent()).Bound;

    private static ConvexSolution Merge(ConvexSolution latest, ConvexSolution earlier) =>
        latest.IsAsCheapAs(earlier) ? latest.WithBestBoundOf(earlier) : earlier.WithBestBoundOf(latest);
}
