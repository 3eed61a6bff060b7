using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>Finds about the shortest of a convex model's minimisers. They all have the same violations (Theorem 2.2).</summary>
internal static class ShortestPoint
{
    public static Candidate Of(CostModel model, ConvexSolution solution)
    {
        var point = solution.Point;
        if (solution.IsUnique || model.Rho > 0 || !double.IsFinite(point.Cost) || (solution.BallMultiplier > 0 && model.Domain.OnSphere(point.X) && point.Cost > 0)) return point;
        var rows = model.Rows;
        var shifts = Vectors.Build(rows.Count, i => model.Beta[i] == 0 || rows.IsNoise(i, point.Violations[i], point.X) ? 0 : point.Violations[i]);

        // With each row moved to where the minimisers meet it, what is left is a consistent system, and a faint pull to the origin decides.
        var moved = rows with
        {
            Lower = Vectors.Build(rows.Count, i => rows.Lower[i] + (rows.Lower[i] == rows.Upper[i] ? shifts[i] : Math.Min(shifts[i], 0))),
            Upper = Vectors.Build(rows.Count, i => rows.Upper[i] + (rows.Lower[i] == rows.Upper[i] ? shifts[i] : Math.Max(shifts[i], 0))),
        };
        var consistent = (model with { Rows = moved }).WithGamma(double.PositiveInfinity);
        var curvature = LeastSquares.Of(consistent).Curvature(1);
        var isLarge = rows.Matrix.Values.Length > 20_000;
        var x = DenseNewton.Suits(model) && isLarge
            ? DenseNewton.Minimise(consistent, DenseNewton.Minimise(consistent with { Rho = 1e-6 * curvature }, point.X).Point.X).Point.X
            : ByInteriorPoint(consistent, curvature);
        var shorter = Rounding.Tidy(model, model.At(model.Domain.Project(x)) with { SolverMultipliers = point.SolverMultipliers });
        var isAsGood = shorter.Cost <= point.Cost * (1 + 1e-9) || rows.AreMet(shorter.X, shorter.Violations);
        return isAsGood && shorter.X.SquaredNorm() < point.X.SquaredNorm() ? shorter : point;
    }

    private static double[] ByInteriorPoint(CostModel consistent, double curvature) =>
        InteriorPoint.Solve(LeastSquares.Of(consistent with { Rho = 1e-20 * curvature }), 1e-7).Point.X;
}
