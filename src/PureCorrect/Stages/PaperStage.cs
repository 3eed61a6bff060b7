using PureCorrect.Costs;
using PureCorrect.Model;
using PureCorrect.Numerics;
using PureCorrect.Paper;

namespace PureCorrect.Stages;

/// <summary>
/// The second stage of the paper's method: the step of Lemma 2.7 if there is a direction for it, and otherwise
/// Algorithm 1.
/// </summary>
internal static class PaperStage
{
    /// <summary>
    /// A bound's row is this many times longer than its column, so that it is violated a millionth as much.
    /// </summary>
    private const double BoundStiffness = 1e3;

    /// <summary>
    /// An empty column counts as this share of the mean one, and an empty matrix as having the least length.
    /// </summary>
    private const double EmptyColumnShare = 1e-6;
    private const double LeastLength = 1e-30;

    /// <summary>Says why the paper does not cover the problem, or gives null.</summary>
    public static SolverError.Unsupported? Objection(Problem problem) =>
        problem.Settings switch
        {
            { Change: ChangeMode.Rhs } => null,
            not { Change: ChangeMode.All, ProtectedRows.Count: 0, FrozenColumns.Count: 0, SoftBounds: false, Rho: 0 } =>
                new(
                    "the paper's method changes every number and has no rho, protected rows, frozen columns "
                        + "or soft bounds; use the default method"
                ),
            { Gamma: double.PositiveInfinity } => new("the paper's method bisects on |x|^2 and needs a finite gamma"),
            _ when problem.System.ColumnCount > Sphere.SizeLimit => new(
                $"the paper's method is dense and takes at most {Sphere.SizeLimit} variables; use the default method"
            ),
            _ => null,
        };

    public static IEnumerable<RunState> Run(RunState state)
    {
        var model = state.Model;
        return model.IsConvex
            ? []
            : Points(model, state.Best.X).Select(x => state with { Best = model.At(model.Domain.Project(x)) });
    }

    private static IEnumerable<Vec> Points(CostModel model, Vec x)
    {
        var rows = PlainRows(model);
        return Recession.Find(rows, x) is { } direction
            ? [x.Plus(Recession.StepLength(x, direction, model.Domain.InnerGamma), direction)]
            : Bisection
                .Iterate(rows, model.Domain.Gamma, Bisection.DefaultEpsilon)
                .Select(step => (Vec)step.Point.Sphere.X);
    }

    /// <summary>
    /// The paper knows neither weights nor bounds, so rows are scaled by their weights and bounds become stiff rows.
    /// </summary>
    private static Rows PlainRows(CostModel model)
    {
        var (rows, domain) = (model.Rows, model.Domain);
        var bounded = Vectors.Indexes(model.Size, domain.HasBound);
        if (bounded.Count == 0 && model.Beta.All(beta => beta == 1))
        {
            return rows;
        }

        var columnSquares = rows.Matrix.ColumnSquares(model.Beta.Map(beta => 1 / beta));
        var leastSquare = EmptyColumnShare * columnSquares.Average();
        var boundScales = columnSquares
            .Pick(bounded)
            .Map(square => BoundStiffness * Math.Sqrt(square + leastSquare) + LeastLength);
        var scales = Vec.Join(model.Beta.Map(beta => 1 / Math.Sqrt(beta)), boundScales);

        var constraints = Enumerable
            .Range(0, rows.Count)
            .Select(Constraint.Row)
            .Concat(bounded.Select(Constraint.LowerBound));
        var matrix = MatrixLayout.Normals(rows.Matrix, [.. constraints]).Map((i, _, value) => scales[i] * value);
        var lower = Vec.Join(rows.Lower, domain.Lower.Pick(bounded));
        var upper = Vec.Join(rows.Upper, domain.Upper.Pick(bounded));
        return new(matrix, lower.Times(scales), upper.Times(scales));
    }
}
