using static System.FormattableString;

namespace PureCorrect.Cli.Report;

/// <summary>The shapes of a picture, in its own pixels. A kind is a class of the style sheet.</summary>
internal static class Svg
{
    private const int NameLimit = 22;

    public static string Picture(double width, double height, string description, IEnumerable<string> shapes)
    {
        var opening = Invariant(
            $"""<svg viewBox="0 0 {width} {height}" role="img" aria-label="{Markup.Text(description)}">"""
        );
        return $"{opening}{string.Join('\n', shapes)}</svg>";
    }

    /// <summary>Both ends are kept, since the end of a name tells it from its siblings.</summary>
    public static string Short(string name) =>
        name.Length > NameLimit ? $"{name[..(NameLimit / 2)]}…{name[^(NameLimit / 2)..]}" : name;

    public static string Text(double x, double y, string text, string anchor = "start", string kind = "") =>
        Invariant($"""<text class="{kind}" x="{x:F1}" y="{y:F1}" text-anchor="{anchor}">{Markup.Text(text)}</text>""");

    public static string UprightText(double x, double y, string text) =>
        Invariant($"""<g transform="translate({x:F1} {y:F1}) rotate(-90)">{Text(0, 0, text, "middle")}</g>""");

    /// <summary>Draws a bar across a share of its cell. The shortest is still visible.</summary>
    public static string Bar(double share) =>
        Invariant($"""<svg><rect width="{Math.Max(0.5, 100 * share):F1}%" height="100%"/></svg>""");

    public static string Dot(double x, double y) =>
        Invariant($"""<circle class="dot" cx="{x:F1}" cy="{y:F1}" r="5"/>""");

    public static string Line(string kind, params IEnumerable<(double X, double Y)> points) =>
        $"""<polyline class="{kind}" points="{Points(points)}"/>""";

    public static string Area(string kind, IEnumerable<(double X, double Y)> points) =>
        $"""<polygon class="{kind}" points="{Points(points)}"/>""";

    private static string Points(IEnumerable<(double X, double Y)> points) =>
        string.Join(' ', points.Select(point => Invariant($"{point.X:F1},{point.Y:F1}")));
}
