using PureCorrect.Costs;
using PureCorrect.Numerics;

namespace PureCorrect.Interior;

/// <summary>When an interior-point run has reached its objective, and when its violations have settled.</summary>
internal static class Convergence
{
    /// <summary>A closed gap is believed only once the complementarity is within this factor of it.</summary>
    private const double ComplementaritySlack = 100;

    /// <summary>The square of a double's rounding, with room: the cost of violations that are only that.</summary>
    private const double SquaredRounding = 1e-30;

    /// <summary>
    /// How far below the tolerance the complementarity must fall before an open gap is given up, if x must be exact
    /// too.
    /// </summary>
    private const double ExactDepth = 1e-9;

    /// <summary>The same in a ball, whose unused radius magnifies the multipliers' errors, and without one.</summary>
    private const double BallDepth = 0.01;
    private const double PlainDepth = 0.1;

    /// <summary>
    /// A violation that changes by less than this share in a step is real; one that vanishes falls much faster.
    /// </summary>
    private const double SettledShare = 0.01;

    /// <summary>
    /// A violation has vanished this far below the noise, and one of negligible cost already as far above it.
    /// </summary>
    private const double NoiseMargin = 100;

    /// <summary>The tolerance is on the relative duality gap.</summary>
    public static bool IsReached(InteriorState state, Candidate point, ConvexSolution best, double tolerance)
    {
        var problem = state.Problem;
        var scale = problem.Scale(point.IsFeasible ? point : point with { Cost = ImpliedCost(state, point) });
        var isClosed =
            problem.Objective(best.Point) - best.Bound <= tolerance * Math.Min(scale, problem.Scale(best.Point));
        var isCentred = state.Complementarity <= ComplementaritySlack * tolerance * scale;
        if (point.IsFeasible && isClosed && isCentred)
        {
            return true;
        }

        // The gap has not closed, but more iterations might only chase rounding errors.
        return !state.IsStillInfeasible
            && state.Complementarity <= Depth(state, point) * tolerance * scale + RoundingCost(state, point);
    }

    /// <summary>Counts the violations that are above rounding and still on the move.</summary>
    public static int CountUnsettled(Rows rows, Candidate point, Candidate previous) =>
        Vectors
            .Indexes(rows.Count, i => IsMoving(point.Violations[i], previous.Violations[i]) && Matters(rows, point, i))
            .Count;

    private static bool IsMoving(double violation, double previous) =>
        Math.Abs(violation - previous) > SettledShare * Math.Abs(violation);

    private static bool Matters(Rows rows, Candidate point, int row)
    {
        var violation = point.Violations[row];
        var isNegligible = point.Denominators[row] > 0 && point.CostsAtMost(row, Noise.NegligibleCost);
        return !rows.IsNoise(row, (isNegligible ? 1 / NoiseMargin : NoiseMargin) * violation, point.X);
    }

    private static double ImpliedCost(InteriorState state, Candidate point) =>
        state.Problem.CostOf(state.U) + state.Problem.Model.Rho * point.X.SquaredNorm();

    private static double Depth(InteriorState state, Candidate point)
    {
        var model = state.Problem.Model;
        if (!point.IsFeasible || model.Rho > 0)
        {
            return ExactDepth;
        }

        return model.Domain.HasBall
            ? BallDepth * Math.Sqrt(Math.Min(1, state.SquaredSize / model.Domain.Gamma))
            : PlainDepth;
    }

    private static double RoundingCost(InteriorState state, Candidate point)
    {
        var (rows, beta) = (state.Problem.Model.Rows, state.Problem.Model.Beta);
        double Flexibility(int i) => beta[i] > 0 ? beta[i] : LeastSquares.HardStiffness * state.Flexibilities[i];
        double SquaredTerms(int i) => Math.Pow(rows.Magnitude(i, point.Violations[i], point.X), 2);
        return SquaredRounding * Vectors.Sum(rows.Count, i => SquaredTerms(i) / Flexibility(i));
    }
}
