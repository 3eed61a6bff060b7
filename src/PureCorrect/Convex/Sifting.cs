using PureCorrect.Costs;
using PureCorrect.Interior;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// A wide model has far more variables than a minimiser can move off their bounds. So most are held, the rest are
/// solved for, and those whose slope shows a gain join them. The multipliers are those of the model's own rows
/// throughout.
/// </summary>
internal static class Sifting
{
    /// <summary>A model is wide from this many variables on, and this many for each row.</summary>
    private const int LeastColumns = 4000;
    private const int ColumnsPerRow = 8;

    private const int RoundLimit = 40;

    /// <summary>After this many rounds no variable is held again, so that none can come and go for ever.</summary>
    private const int ThinningRounds = 10;

    /// <summary>
    /// A variable is held again if it is this many times nearer to its bound than its slope would push it.
    /// </summary>
    private const double ThinningMargin = 100;

    /// <summary>A round adds about a variable for each row, but no fewer than this.</summary>
    private const int LeastEntering = 300;

    /// <summary>While variables are still joining, a solve need only reach this gap.</summary>
    private const double RoughGap = 1e-3;

    /// <summary>A slope below this share of its terms is the error of a solve.</summary>
    private const double SlopeNoise = 1e-9;

    public static bool Suits(CostModel model) =>
        !model.Rows.Matrix.IsDense
        && model.Size >= Math.Max(LeastColumns, ColumnsPerRow * model.Rows.Count)
        && model.HardRows().Count == 0
        && model.Rho == 0;

    /// <summary>Gives the solution after each round, and whether no held variable could gain.</summary>
    public static IEnumerable<(ConvexSolution Solution, bool IsFinal)> Run(CostModel model)
    {
        var point = model.At(model.Domain.Shortest);
        var solution = new ConvexSolution(point, point.Multipliers(), double.NegativeInfinity, 0);
        ValueList<int> free = [];
        var isExact = false;
        for (var round = 0; round < RoundLimit; round++)
        {
            var entering = Entering(model, solution, free);
            var isFinal = isExact && entering.Count == 0;
            yield return (solution, isFinal);
            if (isFinal)
            {
                yield break;
            }

            isExact = isExact || entering.Count < LeastEntering / 10;
            free = [.. (round < ThinningRounds ? Staying(model, solution, free) : free).Concat(entering).Order()];
            if (free.Count == 0)
            {
                yield break;
            }

            solution = Solve(model, free, isExact, solution.Work);
        }
    }

    /// <summary>Lists the held variables that would gain the most if each moved alone.</summary>
    private static List<int> Entering(CostModel model, ConvexSolution solution, ValueList<int> free)
    {
        var x = solution.Point.X;
        var (slopes, curvatures) = Derivatives(model, solution);
        var noise = SlopeNoise * SlopeNoise * solution.Point.Cost;
        double Gain(int j) =>
            x[j] == (slopes[j] > 0 ? model.Domain.Lower : model.Domain.Upper)[j] || curvatures[j] == 0
                ? 0
                : slopes[j] * slopes[j] / curvatures[j];
        return
        [
            .. Vectors
                .Indexes(model.Size, j => Gain(j) > noise)
                .Except(free)
                .OrderByDescending(Gain)
                .Take(Math.Max(LeastEntering, model.Rows.Count)),
        ];
    }

    private static IEnumerable<int> Staying(CostModel model, ConvexSolution solution, ValueList<int> free)
    {
        var (slopes, curvatures) = Derivatives(model, solution);
        var distances = solution.Point.X.Minus(model.Domain.Shortest);
        bool IsPressed(int j) =>
            slopes[j] * distances[j] >= 0
            && ThinningMargin * curvatures[j] * Math.Abs(distances[j]) < Math.Abs(slopes[j]);
        return free.Where(j => !IsPressed(j));
    }

    private static (Vec Slopes, Vec Curvatures) Derivatives(CostModel model, ConvexSolution solution) =>
        (
            model.Rows.Matrix.TransposeTimes(solution.Multipliers).Plus(solution.BallMultiplier, solution.Point.X),
            model.Rows.Matrix.ColumnSquares(model.Beta.Map(beta => 1 / beta))
        );

    private static ConvexSolution Solve(CostModel model, ValueList<int> free, bool isExact, long workBefore)
    {
        var (rows, domain) = (model.Rows, model.Domain);
        var held = domain.Shortest.ToArray();
        var places = new int[model.Size];
        Array.Fill(places, -1);
        foreach (var (place, j) in free.Index())
        {
            (places[j], held[j]) = (place, 0);
        }

        var entries = rows
            .Matrix.Entries()
            .Where(entry => places[entry.Column] >= 0)
            .Select(entry => (entry.Row, places[entry.Column], entry.Value));
        var shifts = rows.Matrix.Times(Vec.Copy(held));
        var part = new CostModel(
            new(
                MatrixLayout.Compress(rows.Count, free.Count, [.. entries]),
                rows.Lower.Minus(shifts),
                rows.Upper.Minus(shifts)
            ),
            new(domain.Lower.Pick(free), domain.Upper.Pick(free), domain.Gamma - Vectors.Dot(held, held)),
            model.Beta,
            0
        );
        var found = isExact
            ? InteriorPoint.Solve(LeastSquares.Of(part))
            : InteriorPoint.Solve(LeastSquares.Of(part), RoughGap, cleans: false);
        var x = Vec.Build(model.Size, j => places[j] < 0 ? held[j] : found.Point.X[places[j]]);
        var point = model.At(domain.Project(x)) with { SolverMultipliers = found.Multipliers };
        return new(point, found.Multipliers, double.NegativeInfinity, workBefore + found.Work)
        {
            BallMultiplier = found.BallMultiplier,
        };
    }
}
