using LanguageExt;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// Makes sure that some repair exists: the bounds, the rows that may not change and the ball must have a point in
/// common.
/// </summary>
internal static class HardConstraints
{
    /// <summary>Gives such a point, about the shortest.</summary>
    public static Either<SolverError, double[]> Meet(Problem problem, CostModel model)
    {
        if (!problem.Settings.SoftBounds && ConflictFinder.CrossedBounds(problem.System) is { } crossed)
        {
            return new SolverError.HardConflict(crossed);
        }

        var hard = model.HardRows();
        var x = model.Domain.Shortest;
        if (hard.Length > 0)
        {
            var rows = model.Rows.Select(hard);
            (x, var isMet) = LeastViolation(rows, model.Domain);
            if (
                !isMet
                && ConflictFinder.Find(
                    OnlyHardSides(problem.System, model, hard),
                    hard.Select(model.Origin).Where(i => i < problem.System.RowCount).Distinct(),
                    _ => 1
                )
                    is { } conflict
            )
            {
                return new SolverError.HardConflict(conflict);
            }

            // That x is only about the shortest, so the ball itself has the last word.
            if (
                !model.Domain.InBall(x)
                && ConvexSolver.Solve(Scaled(rows, model.Domain)).Point is var inside
                && double.IsFinite(rows.Cost(inside.X, inside.Violations, new double[rows.Count]))
            )
            {
                x = inside.X;
            }
        }

        return x.SquaredNorm() > model.Domain.Gamma
            ? new SolverError.BallMissesBounds(model.Domain.Gamma, x.SquaredNorm())
            : model.Domain.Project(x);
    }

    /// <summary>Gives about the shortest point of least violation in the box, and whether it meets the rows.</summary>
    public static (double[] X, bool IsMet) LeastViolation(Rows rows, Domain domain)
    {
        var scaled = Scaled(rows, domain with { Gamma = double.PositiveInfinity });
        var point = Rounding.MeetIfPossible(
            scaled,
            Rounding.Tidy(scaled, ShortestPoint.Of(scaled, ConvexSolver.Solve(scaled)))
        );
        return (point.X, rows.AreMet(point.X, point.Violations));
    }

    private static CostModel Scaled(Rows rows, Domain domain) => new(rows, domain, rows.Squares(), 0);

    /// <summary>Drops the sides that may move, since one side of a range can be hard while the other is not.</summary>
    private static LinearSystem OnlyHardSides(LinearSystem system, CostModel model, int[] hard)
    {
        var (m, n) = (system.RowCount, system.ColumnCount);
        double[] lower = [.. Vectors.Filled(m, double.NegativeInfinity), .. model.Domain.Lower],
            upper = [.. Vectors.Filled(m, double.PositiveInfinity), .. model.Domain.Upper];
        foreach (var row in hard)
        {
            var k = model.Origin(row) < m + n ? model.Origin(row) : model.Origin(row) - n;
            (lower[k], upper[k]) = (
                Math.Max(lower[k], model.Rows.Lower[row]),
                Math.Min(upper[k], model.Rows.Upper[row])
            );
        }

        return new(system.Matrix, [.. lower[..m]], [.. upper[..m]], [.. lower[m..]], [.. upper[m..]]);
    }
}
