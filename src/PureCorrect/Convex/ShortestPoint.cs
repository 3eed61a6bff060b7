using PureCorrect.Costs;
using PureCorrect.Interior;
using PureCorrect.Newton;
using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// Finds about the shortest of a convex model's minimisers. They all have the same violations (Theorem 2.2).
/// </summary>
internal static class ShortestPoint
{
    /// <summary>A shorter point may cost this share more, a thousandth of the default gap.</summary>
    private const double FreeRise = 1e-9;

    /// <summary>
    /// A point with this share of another's |x|^2 shows violations that the other hid in its rounding.
    /// </summary>
    private const double FarShorter = 0.01;

    /// <summary>From this many entries on, Newton's method is so much faster that its rougher answer will do.</summary>
    private const int NewtonFromEntries = 20_000;

    /// <summary>
    /// Newton's pull to the origin, beside the rows' curvature. A weaker one would drown in its Hessian's rounding.
    /// </summary>
    private const double NewtonPull = 1e-6;

    /// <summary>
    /// A pull too faint to move any row beyond its rounding, and a gap that gives the point to several digits.
    /// </summary>
    private static readonly Accuracy Fine = new(Pull: 1e-22, Gap: 1e-7, Cleans: true);

    /// <summary>Enough for the first digits of the length.</summary>
    private static readonly Accuracy Rough = new(Pull: 1e-20, Gap: 0.1, Cleans: false);

    /// <summary>
    /// Gives the shortest minimiser to full accuracy, or the solution's own point if that is as good.
    /// </summary>
    public static Candidate Of(CostModel model, ConvexSolution solution)
    {
        var point = solution.Point;
        if (Find(model, solution, Fine) is not { } x)
        {
            return point;
        }

        var shorter = Noise.Clear(model, model.Near(point, model.Domain.Project(x)));
        return IsAsGood(model.Rows, shorter, point) && shorter.X.SquaredNorm() < point.X.SquaredNorm()
            ? shorter
            : point;
    }

    /// <summary>Gives the shortest minimiser's squared length, to a few digits.</summary>
    public static double SquaredNorm(CostModel model, ConvexSolution solution) =>
        Math.Min(
            solution.Point.X.SquaredNorm(),
            Find(model, solution, Rough)?.SquaredNorm() ?? double.PositiveInfinity
        );

    private static bool IsAsGood(Rows rows, Candidate shorter, Candidate point)
    {
        var isAsCheap = shorter.Cost <= point.Cost * (1 + FreeRise);
        var isFarShorter = shorter.X.SquaredNorm() < FarShorter * point.X.SquaredNorm();
        return rows.AreMet(shorter)
            || (isAsCheap && rows.CountBroken(shorter) <= rows.CountBroken(point))
            || (isFarShorter && Noise.MayBeAll(rows, point) && shorter.IsFeasible);
    }

    /// <summary>
    /// With each row moved to where the minimisers meet it, what is left is a consistent system, and a faint pull to
    /// the origin decides.
    /// </summary>
    private static Vec? Find(CostModel model, ConvexSolution solution, Accuracy accuracy)
    {
        var point = solution.Point;
        var isHeldByBall = solution.BallMultiplier > 0 && model.Domain.OnSphere(point.X) && point.Cost > 0;
        if (solution.IsUnique || solution.IsMatrixFree || model.Rho > 0 || !point.IsFeasible || isHeldByBall)
        {
            return null;
        }

        var consistent = (model with { Rows = MovedTo(model, point) }).WithGamma(double.PositiveInfinity);
        var curvature = LeastSquares.Of(consistent).Curvature(1);
        if (DenseNewton.Suits(model) && model.Rows.Matrix.Values.Length > NewtonFromEntries)
        {
            var pulled = DenseNewton.Minimise(consistent with { Rho = NewtonPull * curvature }, point.X);
            return DenseNewton.Minimise(consistent, pulled.Point.X).Point.X;
        }

        var problem = LeastSquares.Of(consistent with { Rho = accuracy.Pull * curvature });
        return InteriorPoint.Solve(problem, accuracy.Gap, accuracy.Cleans).Point.X;
    }

    private static Rows MovedTo(CostModel model, Candidate point)
    {
        var rows = model.Rows;
        var shifts = Vec.Build(rows.Count, i => model.Beta[i] == 0 || rows.IsNoise(i, point) ? 0 : point.Violations[i]);
        return rows with
        {
            Lower = Vec.Build(rows.Count, i =>
                rows.Lower[i] + (rows.IsEquality(i) ? shifts[i] : Math.Min(shifts[i], 0))
            ),
            Upper = Vec.Build(rows.Count, i =>
                rows.Upper[i] + (rows.IsEquality(i) ? shifts[i] : Math.Max(shifts[i], 0))
            ),
        };
    }

    private sealed record Accuracy(double Pull, double Gap, bool Cleans);
}
