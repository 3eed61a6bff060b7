using PureCorrect.Formats;
using PureCorrect.Model;

namespace PureCorrect.Cli.Views;

/// <summary>A repair, for a person at a terminal.</summary>
internal static class RepairText
{
    private const int RowLimit = 8;
    private const int VariableLimit = 20;

    public static IEnumerable<string> Lines(NamedModel model, Repair repair) =>
        [
            $"{Words.Status(repair.Status)}: {Words.Verdict(repair)}",
            string.Empty,
            .. Facts(repair).Select(fact => $"  {fact.Label, -13}{fact.Text}"),
            .. Section(
                $"Changed rows: {repair.Changes.Count} of {model.System.RowCount}, costliest first",
                repair.Changes.Count,
                RowLimit,
                Rows(model, repair)
            ),
            .. Section(
                $"Moved bounds: {repair.BoundChanges.Count}",
                repair.BoundChanges.Count,
                RowLimit,
                repair
                    .BoundChanges.OrderByDescending(change => change.Cost)
                    .Take(RowLimit)
                    .Select(change => Algebra.BoundMove(model, repair, change))
            ),
            .. Section(
                repair.X.Count > VariableLimit ? "x, largest first" : "x",
                repair.X.Count,
                VariableLimit,
                Variables(model, repair)
            ),
            .. Words.Notes(model, repair).SelectMany(note => new[] { string.Empty, note }),
        ];

    /// <summary>Gives the figures of a repair, each with its label.</summary>
    public static IEnumerable<(string Label, string Text)> Facts(Repair repair)
    {
        var settings = repair.Certificate.Settings;
        var size = Math.Sqrt(
            repair.Changes.Sum(change => change.Cost) + repair.BoundChanges.Sum(change => change.Cost)
        );
        if (repair.Status != RepairStatus.Consistent || settings.Rho > 0)
        {
            var meaning = "the sum of the squared changes" + (settings.Rho > 0 ? ", plus rho |x|^2" : string.Empty);
            var sizeText =
                settings.Change == ChangeMode.Relative ? $"{Words.Number(100 * size, 4)}%" : Words.Number(size);
            yield return ("objective", $"{Words.Number(repair.Objective, 8)} ({meaning})");
            yield return ("lower bound", $"{Words.Bound(repair.LowerBound, isUpper: false)} (proved)");
            yield return ("change size", $"{sizeText} (the root of that sum)");
        }

        yield return ("gamma", Words.GammaNote(repair));
        yield return ("problem", Words.Problem(settings));
    }

    public static IEnumerable<int> ShownVariables(Repair repair, int limit) =>
        repair.X.Count > limit
            ? Enumerable.Range(0, repair.X.Count).OrderByDescending(j => Math.Abs(repair.X[j])).Take(limit)
            : Enumerable.Range(0, repair.X.Count);

    private static IEnumerable<string> Section(string title, int count, int limit, IEnumerable<string> lines) =>
        count == 0
            ? []
            :
            [
                string.Empty,
                title,
                .. lines.Select(line => $"  {line}"),
                .. count > limit ? [$"  and {count - limit} more (--json lists all)"] : Array.Empty<string>(),
            ];

    private static IEnumerable<string> Rows(NamedModel model, Repair repair)
    {
        foreach (var change in repair.Changes.OrderByDescending(change => change.Cost).Take(RowLimit))
        {
            var (before, after) = Algebra.Change(model, repair, change);
            var share = Words.Number(100 * change.Cost / repair.Objective, 3);
            yield return $"{model.RowNames[change.Row]} ({share}% of the cost)";
            yield return $"    before  {before}";
            yield return $"    after   {after}";
            if (repair.Certificate.Settings.Change == ChangeMode.Relative)
            {
                yield return $"    change  {Algebra.Percentages(model, repair, change)}";
            }
        }
    }

    private static IEnumerable<string> Variables(NamedModel model, Repair repair)
    {
        var shown = ShownVariables(repair, VariableLimit).ToList();
        var width = shown.Max(j => model.VariableNames[j].Length);
        return shown.Select(j => $"{model.VariableNames[j].PadRight(width)} = {Words.Number(repair.X[j])}");
    }
}
