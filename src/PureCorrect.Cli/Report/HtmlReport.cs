using PureCorrect.Cli.Views;
using PureCorrect.Formats;
using PureCorrect.Model;

namespace PureCorrect.Cli.Report;

/// <summary>One page with no scripts and nothing to fetch.</summary>
internal static class HtmlReport
{
    private const int BarLimit = 15;
    private const int RowLimit = 100;
    private const int VariableLimit = 40;

    private const string Style = """
        body { font: 15px/1.5 system-ui, sans-serif; color: #1d2430; background: #fff; max-width: 900px; margin: 2rem auto; padding: 0 1rem }
        h1 { font-size: 1.5rem; overflow-wrap: anywhere } h2 { font-size: 1.1rem; margin: 2rem 0 .4rem } p.hint, figcaption { color: #586174; margin: .2rem 0 .6rem }
        .verdict { padding: .7rem 1rem; border-left: 5px solid #c77700; background: #fff6e6 } .optimal, .consistent { border-color: #1b7f4b; background: #eaf7ef }
        table { border-collapse: collapse; width: 100% } td, th { text-align: left; vertical-align: top; padding: .3rem .6rem; border-bottom: 1px solid #e3e6ec }
        .facts td:first-child { color: #586174; white-space: nowrap } .rows td, .values td { font: 12.5px/1.5 ui-monospace, monospace; overflow-wrap: break-word } .values { width: auto }
        svg { width: 100%; height: auto; font-size: 12px } svg text { fill: #586174 } svg .label { fill: #1d2430; paint-order: stroke; stroke: #fff; stroke-width: 3px }
        .pair { display: flex; flex-wrap: wrap } figure { margin: 0; flex: 1 1 380px } figcaption { text-align: center; font-weight: 600 }
        .grid { stroke: #e3e6ec } .bar { fill: #2f6fd0 } .dot { fill: #1d2430 } polyline { fill: none } .curve { stroke: #2f6fd0; stroke-width: 2 } .edge { stroke: #586174; stroke-dasharray: 4 4 }
        .forbidden { fill: #586174; fill-opacity: .08 } .kept { stroke: #586174 } .changed { stroke: #d1451b; stroke-width: 2 }
        """;

    public static string Page(
        string fileName,
        NamedModel model,
        Repair repair,
        List<(double Norm, double Cost)> curve
    ) =>
        $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>Repair of {Markup.Text(fileName)}</title><style>{Style}</style></head><body>
            <h1>Repair of {Markup.Text(fileName)}</h1>
            <p class="verdict {Words.Status(repair.Status)}"><strong>{Words.Status(
                repair.Status
            )}</strong>: {Markup.Text(Words.Verdict(repair))}</p>
            {Markup.Table(
                "facts",
                [],
                [
                    [
                        "model",
                        $"{Words.Count(model.System.RowCount, "row")}, {Words.Count(model.System.ColumnCount, "variable")}",
                    ],
                    .. RepairText.Facts(repair).Select(fact => new[] { fact.Label, fact.Text }),
                ]
            )}
            {string.Concat(Words.Notes(model, repair).Select(note => $"<p>{Markup.Text(note)}</p>"))}
            {Plane(model, repair)}
            {LargestChanges(model, repair)}
            {Section(
                "Cost against |x|",
                "The least cost found for each limit on the length of x. Only the marked repair comes with a proof.",
                Charts.Curve(curve, repair)
            )}
            {ChangedRows(model, repair)}
            {MovedBounds(model, repair)}
            {Variables(model, repair)}
            </body></html>
            """;

    private static string Section(string title, string hint, string content) =>
        $"""<h2>{title}</h2><p class="hint">{hint}</p>{content}""";

    private static string Shown(int count, int limit, string noun) =>
        count > limit ? $"The {limit} largest of {Words.Count(count, noun)}." : $"{Words.Count(count, noun)}.";

    private static string Plane(NamedModel model, Repair repair) =>
        model.System.ColumnCount != 2
            ? string.Empty
            : Section(
                "The constraints",
                "Each row shades the side that it forbids. The changed rows are red.",
                $"""<div class="pair">{PlaneView.Draw("Before", model, repair.System, repair)}{PlaneView.Draw("After", model, repair.RepairedSystem().IfLeft(repair.System), repair)}</div>"""
            );

    private static string LargestChanges(NamedModel model, Repair repair)
    {
        var changes = repair
            .Changes.Select(change => (Name: model.RowNames[change.Row], Share: change.Cost / repair.Objective))
            .Concat(
                repair.BoundChanges.Select(change =>
                    (Name: Algebra.Bound(model, change.Bound), Share: change.Cost / repair.Objective)
                )
            )
            .OrderByDescending(change => change.Share)
            .Take(BarLimit)
            .ToList();
        return changes.Count == 0
            ? string.Empty
            : Section("Largest changes", "Each one's share of the cost.", Charts.Bars(changes));
    }

    private static string ChangedRows(NamedModel model, Repair repair)
    {
        var isRelative = repair.Certificate.Settings.Change == ChangeMode.Relative;
        var rows =
            from change in repair.Changes.OrderByDescending(change => change.Cost).Take(RowLimit)
            let forms = Algebra.Change(model, repair, change)
            select new[]
            {
                model.RowNames[change.Row],
                forms.Before,
                forms.After,
                isRelative ? Algebra.Percentages(model, repair, change) : Words.Number(change.Cost, 4),
            };
        return repair.Changes.Count == 0
            ? string.Empty
            : Section(
                "Changed rows",
                Shown(repair.Changes.Count, RowLimit, "changed row"),
                Markup.Table("rows", ["Row", "Before", "After", isRelative ? "Change" : "Cost"], rows)
            );
    }

    private static string MovedBounds(NamedModel model, Repair repair) =>
        repair.BoundChanges.Count == 0
            ? string.Empty
            : Section(
                "Moved bounds",
                Shown(repair.BoundChanges.Count, RowLimit, "moved bound"),
                Markup.Table(
                    "rows",
                    ["Bound", "Cost"],
                    repair
                        .BoundChanges.OrderByDescending(change => change.Cost)
                        .Take(RowLimit)
                        .Select(change =>
                            new[] { Algebra.BoundMove(model, repair, change), Words.Number(change.Cost, 4) }
                        )
                )
            );

    private static string Variables(NamedModel model, Repair repair) =>
        Section(
            "A point that meets the repaired model",
            Shown(repair.X.Count, VariableLimit, "value"),
            Markup.Table(
                "values",
                ["Variable", "Value"],
                RepairText
                    .ShownVariables(repair, VariableLimit)
                    .Select(j => new[] { model.VariableNames[j], Words.Number(repair.X[j]) })
            )
        );
}
