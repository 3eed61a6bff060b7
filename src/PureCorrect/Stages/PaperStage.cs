using PureCorrect.Convex;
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
    private const double Epsilon = 1e-9;
    private const double BoundStiffness = 1e3;

    /// <summary>Says why the paper does not cover these settings, or gives null.</summary>
    public static string? Objection(RepairSettings settings, int size) =>
        settings switch
        {
            { Change: ChangeMode.Rhs } => null,
            not { Change: ChangeMode.All, ProtectedRows.Count: 0, FrozenColumns.Count: 0, SoftBounds: false, Rho: 0 } =>
                "the paper's method changes every number and has no rho, protected rows, frozen columns or soft bounds; use the default method",
            { Gamma: double.PositiveInfinity } => "the paper's method bisects on |x|^2 and needs a finite gamma",
            _ when size > Sphere.SizeLimit =>
                $"the paper's method is dense and takes at most {Sphere.SizeLimit} variables; use the default method",
            _ => null,
        };

    public static IEnumerable<SolverState> Run(SolverState state)
    {
        if (state.Model.IsConvex)
        {
            yield break;
        }

        var (model, rows, x) = (state.Model, PlainRows(state.Model), state.Best.X);
        SolverState At(double[] point) => state with { Best = model.At(model.Domain.Project(point)) };
        if (Recession.Find(rows, x) is { } direction)
        {
            yield return At(x.Plus(Recession.StepLength(x, direction, model.Domain.InnerGamma), direction));
            yield break;
        }

        foreach (var step in Bisection.Iterate(rows, model.Domain.Gamma, Epsilon))
        {
            yield return At(step.Point.Sphere.X.Items);
        }
    }

    /// <summary>
    /// The paper knows neither weights nor bounds, so rows are scaled by their weights and bounds become stiff rows.
    /// </summary>
    private static Rows PlainRows(CostModel model)
    {
        var (rows, domain) = (model.Rows, model.Domain);
        var bounded = Vectors.Indexes(model.Size, j =>
            double.IsFinite(domain.Lower[j]) || double.IsFinite(domain.Upper[j])
        );
        if (bounded.Length == 0 && model.Beta.All(beta => beta == 1))
        {
            return rows;
        }

        var columnSquares = rows.Matrix.ColumnSquares(Vectors.Build(rows.Count, i => 1 / model.Beta[i]));
        double[] scales =
        [
            .. model.Beta.Select(beta => 1 / Math.Sqrt(beta)),
            .. bounded.Select(j =>
                BoundStiffness * Math.Sqrt(columnSquares[j] + 1e-6 * columnSquares.Average()) + 1e-30
            ),
        ];
        double[] lower = [.. rows.Lower, .. bounded.Select(j => domain.Lower[j])],
            upper = [.. rows.Upper, .. bounded.Select(j => domain.Upper[j])];
        var matrix = MatrixLayout.SelectRows(
            rows.Matrix,
            [.. Enumerable.Range(0, rows.Count), .. bounded.Select(j => rows.Count + j)]
        );
        return new(matrix.Map((i, _, value) => scales[i] * value), lower.Times(scales), upper.Times(scales));
    }
}
