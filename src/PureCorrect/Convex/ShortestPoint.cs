using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// Finds about the shortest of a convex model's minimisers. They all have the same violations (Theorem 2.2).
/// </summary>
internal static class ShortestPoint
{
    /// <summary>
    /// Gives the shortest minimiser to full accuracy, or the solution's own point if that is as good.
    /// </summary>
    public static Candidate Of(CostModel model, ConvexSolution solution)
    {
        var point = solution.Point;
        if (Find(model, solution, isExact: true) is not { } x)
        {
            return point;
        }

        var shorter = Rounding.Tidy(
            model,
            model.At(model.Domain.Project(x)) with
            {
                SolverMultipliers = point.SolverMultipliers,
            }
        );
        var isAsGood =
            model.Rows.AreMet(shorter.X, shorter.Violations)
            || (
                shorter.Cost <= point.Cost * (1 + 1e-9)
                && Rounding.BrokenRows(model.Rows, shorter) <= Rounding.BrokenRows(model.Rows, point)
            )
            || (
                shorter.X.SquaredNorm() < 0.01 * point.X.SquaredNorm()
                && Rounding.MayBeMet(model.Rows, point)
                && double.IsFinite(shorter.Cost)
            );
        return isAsGood && shorter.X.SquaredNorm() < point.X.SquaredNorm() ? shorter : point;
    }

    /// <summary>Gives the shortest minimiser's squared length, to a few digits.</summary>
    public static double SquaredNorm(CostModel model, ConvexSolution solution) =>
        Math.Min(
            solution.Point.X.SquaredNorm(),
            Find(model, solution, isExact: false)?.SquaredNorm() ?? double.PositiveInfinity
        );

    private static double[]? Find(CostModel model, ConvexSolution solution, bool isExact)
    {
        var (point, rows) = (solution.Point, model.Rows);
        if (
            solution.IsUnique
            || model.Rho > 0
            || !double.IsFinite(point.Cost)
            || (solution.BallMultiplier > 0 && model.Domain.OnSphere(point.X) && point.Cost > 0)
        )
        {
            return null;
        }

        var shifts = Vectors.Build(rows.Count, i =>
            model.Beta[i] == 0 || rows.IsNoise(i, point.Violations[i], point.X) ? 0 : point.Violations[i]
        );

        // With each row moved to where the minimisers meet it, what is left is a consistent system, and a faint pull to
        // the origin decides.
        var moved = rows with
        {
            Lower = Vectors.Build(rows.Count, i =>
                rows.Lower[i] + (rows.Lower[i] == rows.Upper[i] ? shifts[i] : Math.Min(shifts[i], 0))
            ),
            Upper = Vectors.Build(rows.Count, i =>
                rows.Upper[i] + (rows.Lower[i] == rows.Upper[i] ? shifts[i] : Math.Max(shifts[i], 0))
            ),
        };
        var consistent = (model with { Rows = moved }).WithGamma(double.PositiveInfinity);
        var curvature = LeastSquares.Of(consistent).Curvature(1);
        return DenseNewton.Suits(model) && rows.Matrix.Values.Length > 20_000
            ? DenseNewton
                .Minimise(consistent, DenseNewton.Minimise(consistent with { Rho = 1e-6 * curvature }, point.X).Point.X)
                .Point.X
            : InteriorPoint
                .Solve(
                    LeastSquares.Of(consistent with { Rho = (isExact ? 1e-22 : 1e-20) * curvature }),
                    isExact ? 1e-7 : 0.1,
                    isExact
                )
                .Point.X;
    }
}
