using LanguageExt;
using PureCorrect.Convex;
using PureCorrect.Costs;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Conflicts;

/// <summary>
/// Makes sure that some repair exists: the bounds, the rows that may not change and the ball must have a point in
/// common.
/// </summary>
internal static class HardConstraints
{
    /// <summary>Gives such a point, about the shortest.</summary>
    public static Either<SolverError, ValueList<double>> Meet(Problem problem, CostModel model)
    {
        if (ConflictFinder.CrossedBounds(model.Domain.Lower, model.Domain.Upper) is { } crossed)
        {
            return new SolverError.HardConflict(crossed);
        }

        var hard = model.HardRows();
        if (hard.Count == 0)
        {
            return InBall(model.Domain, model.Domain.Shortest);
        }

        var rows = model.Rows.Select(hard);
        var scaled = Scaled(rows, model.Domain with { Gamma = double.PositiveInfinity });
        var least = Shortened(scaled, ConvexSolver.Solve(scaled));
        if (!rows.AreMet(least) && FindConflict(problem.System, model, hard) is { } conflict)
        {
            return new SolverError.HardConflict(conflict);
        }

        // That x is only about the shortest, so the ball itself has the last word.
        var x = least.X;
        return InBall(model.Domain, model.Domain.InBall(x) ? x : MeetInBall(rows, model.Domain) ?? x);
    }

    /// <summary>Tells whether some point within the bounds meets the given rows.</summary>
    public static bool CanHold(LinearSystem system, ValueList<int> chosen)
    {
        if (chosen.Count == 0)
        {
            return true;
        }

        var rows = Rows.Of(system).Select(chosen);
        var scaled = Scaled(rows, Domain.Box(system.Lower, system.Upper));
        var solution = ConvexSolver.Solve(scaled);
        var surelyFails = !rows.AreMet(solution.Point) && OwnUnits.RulesOutSolutions(scaled, solution);
        return !surelyFails && rows.AreMet(Shortened(scaled, solution));
    }

    /// <summary>Gives about the shortest point of least violation.</summary>
    private static Candidate Shortened(CostModel scaled, ConvexSolution solution)
    {
        var shortest = Rounding.MeetIfPossible(scaled, Noise.Clear(scaled, ShortestPoint.Of(scaled, solution)));
        return OwnUnits.Confirm(scaled, solution with { Point = shortest }).Point;
    }

    private static Either<SolverError, ValueList<double>> InBall(Domain domain, Vec x) =>
        x.SquaredNorm() > domain.Gamma
            ? new SolverError.BallMissesBounds(domain.Gamma, x.SquaredNorm())
            : domain.Project(x).ToValueList();

    private static Vec? MeetInBall(Rows rows, Domain domain)
    {
        var point = ConvexSolver.Solve(Scaled(rows, domain)).Point;
        return rows.AreTolerated(point) ? point.X : default(Vec?);
    }

    private static CostModel Scaled(Rows rows, Domain domain) => new(rows, domain, rows.Squares(), 0);

    private static Conflict? FindConflict(LinearSystem system, CostModel model, ValueList<int> hard)
    {
        var rows = hard.Select(model.Origin).Where(origin => origin.IsRow).Distinct();
        return ConflictFinder.Find(OnlyHardSides(system, model, hard), rows, _ => 1);
    }

    /// <summary>Drops the sides that may move, since one side of a range can be hard while the other is not.</summary>
    private static LinearSystem OnlyHardSides(LinearSystem system, CostModel model, ValueList<int> hard)
    {
        var rowLower = Vec.Filled(system.RowCount, double.NegativeInfinity).ToArray();
        var rowUpper = Vec.Filled(system.RowCount, double.PositiveInfinity).ToArray();
        var lower = model.Domain.Lower.ToArray();
        var upper = model.Domain.Upper.ToArray();
        foreach (var row in hard)
        {
            var origin = model.Origin(row);
            var (lowers, uppers) = origin.IsRow ? (rowLower, rowUpper) : (lower, upper);
            lowers[origin.Index] = Math.Max(lowers[origin.Index], model.Rows.Lower[row]);
            uppers[origin.Index] = Math.Min(uppers[origin.Index], model.Rows.Upper[row]);
        }

        return new(system.Matrix, [.. rowLower], [.. rowUpper], [.. lower], [.. upper]);
    }
}
