using PureCorrect.Costs;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// Least squares spreads the rounding of large rows over small ones, where it looks real. This takes it back.
/// </summary>
internal static class Rounding
{
    /// <summary>If rounding may be all that is wrong, solves again with each row weighed by its own terms.</summary>
    public static Candidate MeetIfPossible(CostModel model, Candidate point)
    {
        var (rows, x) = (model.Rows, point.X);
        if (!Noise.MayBeAll(rows, point) || rows.AreMet(point))
        {
            return point;
        }

        var floor = Tolerances.Floor(x);
        var magnitudes = Vec.Build(rows.Count, i => rows.Magnitude(i, point.Violations[i], x, floor))
            .Map(size => size > 0 ? size : 1);
        var nearby = Math.Min(model.Domain.Gamma, 2 * x.SquaredNorm());
        var weighed = model.WithFixedDenominators(magnitudes.Squares()).WithGamma(nearby) with { Rho = 0 };
        var again = Noise.Clear(model, model.At(ConvexSolver.Solve(weighed).Point.X));
        return rows.AreMet(again) ? again : point;
    }
}
