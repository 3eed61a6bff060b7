using PureCorrect.Cli.Views;
using PureCorrect.Model;
using static System.FormattableString;

namespace PureCorrect.Cli.Report;

/// <summary>The bar chart of the largest changes, and the curve of cost against |x|.</summary>
internal static class Charts
{
    private const double Width = 860;

    public static string Bars(List<(string Name, double Share)> changes) =>
        Markup.Svg(
            Width,
            24 * changes.Count + 6,
            "The largest changes, as shares of the cost",
            changes.Select(
                (change, k) =>
                {
                    var (top, length) = (24 * k + 4, Math.Max(1, 600 * change.Share / changes[0].Share));
                    return Invariant(
                        $"""
                        <text x="172" y="{top + 14}" text-anchor="end">{Markup.Text(Markup.Short(change.Name))}</text>
                        <rect class="bar" x="180" y="{top}" width="{length:F1}" height="18" rx="2"/><text x="{186
                            + length:F1}" y="{top + 14}">{Words.Number(100 * change.Share, 3)}%</text>
                        """
                    );
                }
            )
        );

    public static string Curve(List<(double Norm, double Cost)> points, Repair repair)
    {
        var (least, most) = (
            points.Min(point => point.Cost),
            Math.Max(repair.Objective, points.Max(point => point.Cost))
        );
        var isLogarithmic = repair.Status != RepairStatus.Consistent && least > 1e-12 * most && most > 20 * least;
        double Height(double cost) => isLogarithmic ? Math.Log10(cost) : cost;
        var (norm, radius) = (Math.Sqrt(repair.X.Sum(value => value * value)), Math.Sqrt(repair.Gamma));
        var up = isLogarithmic ? (Math.Floor(Height(least)), Height(most) + 0.2) : (0, most > 0 ? 1.1 * most : 1);
        var plot = new Plot(Width, 320, (0, points[^1].Norm > 0 ? 1.02 * points[^1].Norm : 1), up, isLogarithmic);
        var edge =
            radius <= plot.Across.To
                ? Invariant(
                    $"""<polyline class="edge" points="{plot.Points([(radius, plot.Up.From), (radius, plot.Up.To)])}"/><text x="{plot.X(radius) - 6:F1}" y="28" text-anchor="end">|x|² = gamma</text>"""
                )
                : string.Empty;
        return plot.Draw(
            "The least cost found against the limit on the length of x",
            "limit on |x|",
            isLogarithmic ? "cost (log scale)" : "cost",
            [
                edge,
                $"""<polyline class="curve" points="{plot.Points(points.Select(point => (point.Norm, Height(point.Cost))))}"/>""",
                plot.Dot(norm, Height(repair.Objective), "this repair"),
            ]
        );
    }
}
