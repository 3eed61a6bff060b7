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

    public static string Page(
        string fileName,
        NamedModel model,
        Repair repair,
        List<(double Norm, double Cost)> curve
    ) =>
        Markup.Page(
            $"Repair of {fileName}",
            [
                Markup.Verdict(Words.Status(repair.Status), Words.Status(repair.Status), Words.Verdict(repair)),
                Facts(model, repair),
                .. Words.Notes(model, repair).Select(Markup.Paragraph),
                Plane(model, repair),
                LargestChanges(model, repair),
                Markup.Section(
                    "Cost against |x|",
                    "The least cost found for each limit on the length of x. "
                        + "Only the marked repair comes with a proof.",
                    Charts.Curve(curve, repair)
                ),
                ChangedRows(model, repair),
                MovedBounds(model, repair),
                Variables(model, repair),
            ]
        );

    private static string Facts(NamedModel model, Repair repair)
    {
        var size = $"{Words.Count(model.System.RowCount, "row")}, {Words.Count(model.System.ColumnCount, "variable")}";
        return Markup.Table(
            "facts",
            [],
            [
                ["model", size],
                .. RepairText.Facts(repair).Select(fact => new[] { fact.Label, fact.Text }),
            ]
        );
    }

    private static string Shown(int count, int limit, string noun) =>
        count > limit ? $"The {limit} largest of {Words.Count(count, noun)}." : $"{Words.Count(count, noun)}.";

    private static string Plane(NamedModel model, Repair repair)
    {
        if (model.System.ColumnCount != 2)
        {
            return string.Empty;
        }

        var before = PlaneView.Draw("Before", model, repair.System, repair);
        var after = PlaneView.Draw("After", model, repair.RepairedSystem().IfLeft(repair.System), repair);
        return Markup.Section(
            "The constraints",
            "Each row shades the side that it forbids. The changed rows are red.",
            $"""<div class="pair">{before}{after}</div>"""
        );
    }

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
            : Markup.Section("Largest changes", "Each one's share of the cost.", Charts.Bars(changes));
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
            : Markup.Section(
                "Changed rows",
                Shown(repair.Changes.Count, RowLimit, "changed row"),
                Markup.Table("rows", ["Row", "Before", "After", isRelative ? "Change" : "Cost"], rows)
            );
    }

    private static string MovedBounds(NamedModel model, Repair repair) =>
        repair.BoundChanges.Count == 0
            ? string.Empty
            : Markup.Section(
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
        Markup.Section(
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
