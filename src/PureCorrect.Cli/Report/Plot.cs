using PureCorrect.Cli.Views;
using static System.FormattableString;

namespace PureCorrect.Cli.Report;

/// <summary>A frame of two axes in SVG. With IsLogarithmic, the vertical range and values are powers of ten.</summary>
internal sealed record Plot(
    double Width,
    double Height,
    (double From, double To) Across,
    (double From, double To) Up,
    bool IsLogarithmic = false
)
{
    private const double Left = 72;
    private const double Right = 20;
    private const double Top = 14;
    private const double Bottom = 46;

    public double X(double value) => Left + (value - Across.From) / (Across.To - Across.From) * (Width - Left - Right);

    public double Y(double value) => Height - Bottom - (value - Up.From) / (Up.To - Up.From) * (Height - Top - Bottom);

    public string Points(IEnumerable<(double X, double Y)> points) =>
        string.Join(' ', points.Select(point => Invariant($"{X(point.X):F1},{Y(point.Y):F1}")));

    public string Dot(double x, double y, string label) =>
        Invariant(
            $"""<circle class="dot" cx="{X(x):F1}" cy="{Y(y):F1}" r="5"/><text class="label" x="{X(x) + 8:F1}" y="{Y(y) - 9:F1}">{Markup.Text(label)}</text>"""
        );

    public string Draw(string description, string acrossTitle, string upTitle, IEnumerable<string> content) =>
        Markup.Svg(
            Width,
            Height,
            description,
            [
                .. Ticks(Across, 0)
                    .Select(tick =>
                        Invariant(
                            $"""<line class="grid" x1="{X(tick):F1}" x2="{X(tick):F1}" y1="{Top}" y2="{Height - Bottom}"/><text x="{X(tick):F1}" y="{Height - Bottom + 16}" text-anchor="middle">{Words.Number(tick, 6)}</text>"""
                        )
                    ),
                .. Ticks(Up, IsLogarithmic ? 1 : 0)
                    .Select(tick =>
                        Invariant(
                            $"""<line class="grid" x1="{Left}" x2="{Width - Right}" y1="{Y(tick):F1}" y2="{Y(tick):F1}"/><text x="{Left - 6}" y="{Y(tick) + 4:F1}" text-anchor="end">{Words.Number(IsLogarithmic ? Math.Pow(10, tick) : tick, 5)}</text>"""
                        )
                    ),
                Invariant(
                    $"""<text x="{(Left + Width - Right) / 2}" y="{Height - 8}" text-anchor="middle">{Markup.Text(acrossTitle)}</text>"""
                ),
                Invariant(
                    $"""<text transform="translate(13 {(Top + Height - Bottom) / 2}) rotate(-90)" text-anchor="middle">{Markup.Text(upTitle)}</text>"""
                ),
                .. content,
            ]
        );

    private static IEnumerable<double> Ticks((double From, double To) range, double leastStep)
    {
        var rough = (range.To - range.From) / 6;
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = Math.Max(
            leastStep,
            power
                * (
                    rough > 5 * power ? 10
                    : rough > 2 * power ? 5
                    : rough > power ? 2
                    : 1
                )
        );
        return Enumerable
            .Range(0, 12)
            .Select(k => (Math.Ceiling(range.From / step) + k) * step)
            .Where(tick => tick <= range.To);
    }
}
