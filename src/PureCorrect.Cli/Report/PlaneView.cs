using PureCorrect.Formats;
using PureCorrect.Model;
using static System.FormattableString;

namespace PureCorrect.Cli.Report;

/// <summary>The constraints of a model with two variables, each as a line with its forbidden side shaded.</summary>
internal static class PlaneView
{
    private const int RowLimit = 60;
    private const int LabelLimit = 12;

    public static string Draw(string title, NamedModel model, LinearSystem system, Repair repair)
    {
        var (x, y, changed) = (repair.X[0], repair.X[1], repair.Changes.Select(change => change.Row).ToHashSet());

        // The view is wide enough to show where each changed row used to be.
        var distances = repair.Changes.Select(change =>
            Math.Abs(change.Violation)
            / double.Hypot(repair.System.Matrix[change.Row, 0], repair.System.Matrix[change.Row, 1])
        );
        var reach = distances
            .Where(double.IsFinite)
            .Select(distance => 1.5 * distance)
            .Append(Math.Max(1, 0.9 * double.Hypot(x, y)))
            .Max();
        var plot = new Plot(432, 400, (x - reach, x + reach), (y - reach, y + reach));
        (double X, double Y)[] view =
        [
            (x - reach, y - reach),
            (x + reach, y - reach),
            (x + reach, y + reach),
            (x - reach, y + reach),
        ];
        var rows = Enumerable
            .Range(0, system.RowCount)
            .OrderByDescending(changed.Contains)
            .Take(RowLimit)
            .Select(i => new Strip(
                model.RowNames[i],
                system.Matrix[i, 0],
                system.Matrix[i, 1],
                system.RowLower[i],
                system.RowUpper[i],
                changed.Contains(i)
            ));
        var strips = rows.Concat(
                Enumerable
                    .Range(0, 2)
                    .Select(j => new Strip(
                        string.Empty,
                        1 - j,
                        j,
                        system.Lower[j],
                        system.Upper[j],
                        repair.BoundChanges.Any(change => change.Bound.Column == j)
                    ))
            )
            .ToList();
        var shapes = strips.SelectMany(
            (strip, k) =>
                new[] { (strip.A, strip.B, strip.Upper), (-strip.A, -strip.B, -strip.Lower) }
                    .Where(side => double.IsFinite(side.Item3))
                    .Select(side => Shape(plot, view, side, strip, strips.Count <= LabelLimit, k))
        );
        return $"<figure><figcaption>{title}</figcaption>{plot.Draw($"The constraints {title.ToLowerInvariant()}", model.VariableNames[0], model.VariableNames[1], [.. shapes, plot.Dot(x, y, "x")])}</figure>";
    }

    /// <summary>Cuts the view by the half-plane a x + b y &gt; limit.</summary>
    private static string Shape(
        Plot plot,
        (double X, double Y)[] view,
        (double A, double B, double Limit) side,
        Strip strip,
        bool isLabelled,
        int order
    )
    {
        double Excess((double X, double Y) point) => side.A * point.X + side.B * point.Y - side.Limit;
        static (double X, double Y) Between((double X, double Y) from, (double X, double Y) to, double share) =>
            (from.X + share * (to.X - from.X), from.Y + share * (to.Y - from.Y));
        List<(double X, double Y)> region = [],
            line = [];
        for (var k = 0; k < view.Length; k++)
        {
            var (from, to) = (view[k], view[(k + 1) % view.Length]);
            if (Excess(from) > 0)
            {
                region.Add(from);
            }

            if ((Excess(from) > 0) == (Excess(to) > 0))
            {
                continue;
            }

            line.Add(Between(from, to, Excess(from) / (Excess(from) - Excess(to))));
            region.Add(line[^1]);
        }

        var label =
            isLabelled && line.Count == 2 && Between(line[0], line[1], 0.12 + 0.06 * (order % 4)) is var at
                ? Invariant(
                    $"""<text class="label" x="{plot.X(at.X):F1}" y="{plot.Y(at.Y) - 4:F1}" text-anchor="middle">{Markup.Text(Markup.Short(strip.Name))}</text>"""
                )
                : string.Empty;
        return $"""<polygon class="forbidden" points="{plot.Points(region)}"/><polyline class="{(strip.IsChanged ? "changed" : "kept")}" points="{plot.Points(line)}"/>{label}""";
    }

    private sealed record Strip(string Name, double A, double B, double Lower, double Upper, bool IsChanged);
}
