using System.Net;

namespace PureCorrect.Cli.Report;

/// <summary>The pieces of HTML that every part of the report uses.</summary>
internal static class Markup
{
    /// <summary>Keeps a name from a file as plain text.</summary>
    public static string Text(string text) => WebUtility.HtmlEncode(Terminal.Safe(text));

    public static string Short(string name) => name.Length > 22 ? $"{name[..21]}…" : name;

    public static string Svg(double width, double height, string description, IEnumerable<string> content) =>
        FormattableString.Invariant(
            $"""<svg viewBox="0 0 {width} {height}" role="img" aria-label="{Text(description)}">{string.Join('\n', content)}</svg>"""
        );

    /// <summary>Builds a table whose cells are plain text.</summary>
    public static string Table(string kind, string[] titles, IEnumerable<string[]> rows) =>
        $"""<table class="{kind}">{(titles.Length > 0 ? Row("th", titles) : string.Empty)}{string.Join('\n', rows.Select(row => Row("td", row)))}</table>""";

    private static string Row(string tag, string[] cells) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Text(cell)}</{tag}>"))}</tr>";
}
