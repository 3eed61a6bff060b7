using System.Globalization;
using PureCorrect.Diagnosis;
using PureCorrect.Formats;
using PureCorrect.Tests.Support;
using static PureCorrect.Benchmarks.Timing;

namespace PureCorrect.Benchmarks.Sections;

/// <summary>How fast a diagnosis is, how much it proves, and how often its first suspect is a planted slip.</summary>
internal static class DiagnosisSections
{
    private const int SlipsPerModel = 15;
    private const int DrawsPerModel = 600;

    private static readonly string[] GlpkModels =
    [
        "diet",
        "dist",
        "egypt",
        "food",
        "plan",
        "powplant",
        "prod",
        "stigler",
        "train",
        "transp",
        "fctp",
        "shiftcov",
    ];

    public static void Linear()
    {
        Header("Model", "Time", "Status", "Conflicts", "Smallest", "Radius", "Rows in the repair");
        foreach (var name in Problems.Table("linear.csv").Select(cells => cells[0]))
        {
            var model = Problems.Load(Problems.PathOf(name)).ToLinearModel();
            var (seconds, findings) = Once(() => Problems.Value(Diagnoser.Diagnose(model)));
            var radius = findings.Conflicts.Select(conflict => conflict.Radius).DefaultIfEmpty(0).Max();
            Row(
                name,
                Show(seconds),
                findings.Status,
                findings.Conflicts.Count,
                findings.Conflicts.Select(conflict => conflict.Members.Rows.Count).FirstOrDefault(),
                radius,
                findings.Repair.Match(repair => repair.Objective, _ => double.NaN)
            );
        }
    }

    public static void Slips()
    {
        Header(
            "Slips",
            "Count",
            "Time for all",
            "Row is first",
            "Among the first three",
            "The first cause blames it",
            "That stands out",
            "and is another row"
        );
        var listed = Problems.Table("slips.csv").Select(Listed).ToList();
        for (var warmUp = 0; warmUp < 3; warmUp++)
        {
            listed.ForEach(slip => Diagnoser.Diagnose(slip.Model));
        }

        Tally("slips.csv", listed);
        Tally(
            "Fresh, in Netlib models",
            Fresh(Directory.GetFiles(Path.Combine(Problems.Models, "feasible")).Order().Select(Problems.Load))
        );
        Tally("Fresh, in GLPK's examples", Fresh(GlpkModels.Select(Problems.FromGlpk)));
    }

    private static void Tally(string title, IEnumerable<(LinearModel Model, int Row)> slips)
    {
        var outcomes = (
            from slip in slips
            let timed = Once(() => Problems.Value(Diagnoser.Diagnose(slip.Model)))
            let findings = timed.Result
            where findings.Status == Feasibility.Infeasible
            let place = findings.Suspects.Select(suspect => suspect.Row).ToList().IndexOf(slip.Row)
            let isBlamed = findings
                .Causes.Take(1)
                .Any(cause => cause.RowGroups.Any(family => family.Rows.Contains(slip.Row)))
            select (
                timed.Seconds,
                Place: place,
                IsBlamed: isBlamed,
                StandsOut: findings.Causes is [{ StandsOut: true }, ..]
            )
        ).ToList();
        Row(
            title,
            outcomes.Count,
            Show(outcomes.Sum(outcome => outcome.Seconds)),
            outcomes.Count(outcome => outcome.Place == 0),
            outcomes.Count(outcome => outcome.Place is >= 0 and < 3),
            outcomes.Count(outcome => outcome.IsBlamed),
            outcomes.Count(outcome => outcome.StandsOut),
            outcomes.Count(outcome => outcome.StandsOut && !outcome.IsBlamed)
        );
    }

    private static (LinearModel Model, int Row) Listed(string[] cells)
    {
        var model = Problems.Load(Problems.PathOf(cells[0])).ToLinearModel();
        var row = model.RowNames.ToList().IndexOf(cells[2]);
        var typed = double.Parse(cells[5], CultureInfo.InvariantCulture);
        return (Planting.Plant(model, cells[1], row, model.VariableNames.ToList().IndexOf(cells[3]), typed), row);
    }

    /// <summary>Most slips leave a model feasible, and are drawn again.</summary>
    private static IEnumerable<(LinearModel Model, int Row)> Fresh(IEnumerable<NamedModel> models) =>
        from named in models
        let model = named.ToLinearModel() with
        {
            IntegerColumns = [],
        }
        from slip in Planting.Random(model, seed: 1).Take(DrawsPerModel).Where(IsInfeasible).Take(SlipsPerModel)
        select slip;

    private static bool IsInfeasible((LinearModel Model, int Row) slip) =>
        SideCorrector.Solve(slip.Model.System).Exists(repair => repair.Status != RepairStatus.Consistent);
}
