using System.Text.Json;
using PureCorrect.Benchmarks.Peers;
using PureCorrect.Formats;
using static PureCorrect.Benchmarks.Timing;

namespace PureCorrect.Benchmarks.Sections;

/// <summary>The default method beside SLSQP: NLopt's in process, and SciPy's beside the tool.</summary>
internal static class SlsqpSections
{
    public static void Dense()
    {
        Header("20,000 x 500", "Ours", "Objective", "SLSQP", "Objective", "Speed-up");
        foreach (var condition in new[] { 1, 1000 })
        {
            var system = Problems.Dense(20_000, 500, condition);
            var binding = Problems.InBall(system, 0.25);
            var (seconds, repair) = Median(
                () => Once(() => Problems.Value(Corrector.Solve(system, binding.Settings))),
                1
            );
            Compare(
                $"condition {condition}, {(repair.GammaBinds ? "the ball binds" : "interior")}, {repair.Status}",
                binding,
                (seconds, repair.Objective)
            );
            var interior = Problems.InBall(system, 100);
            var final = Problems.Value(Corrector.Solve(system, interior.Settings));
            Compare(
                $"condition {condition}, {(final.GammaBinds ? "the ball binds" : "interior")}, to the objective",
                interior,
                Median(() => ToObjective(interior, final.Objective), 1)
            );
        }
    }

    /// <summary>
    /// The installed tool's own count of its solve, in a fresh process, which is all that its users see.
    /// </summary>
    public static void Cold()
    {
        var system = Problems.Dense(10_000, 400, 1);
        var path = Problems.Written(system, ModelFormat.Csv, "cold");
        Header("10,000 x 400, condition 1", "Ours, with the proof", "Status", "SciPy's SLSQP", "Speed-up");
        for (var run = 1; run <= 7; run++)
        {
            var output = Process(Workspace.Tool, ["repair", path, "--gamma", "0.25", "--json"]).Output;
            using var document = JsonDocument.Parse(output);
            var json = document.RootElement;
            var ours = json.GetProperty("solveSeconds").GetDouble();
            var theirs = SciPy.Slsqp(system, 0.25, json.GetProperty("objective").GetDouble());
            Row($"run {run}", Show(ours), json.GetProperty("status"), Show(theirs), $"{theirs / ours:F1}x");
        }
    }

    public static void Classification()
    {
        Header("Model, gamma", "Ours", "Objective", "SLSQP", "Objective", "Speed-up");
        var results = Problems
            .References.Where(row => row.Name.StartsWith("IC-", StringComparison.Ordinal) && row.Change == "all")
            .Select(row =>
            {
                var problem = Problems.InBall(
                    Problems.Load(Problems.PathOf(row.Name)).System,
                    double.Parse(row.Gamma, null)
                );
                var target = Problems.Value(Corrector.Solve(problem.System, problem.Settings)).Objective;
                return Compare($"{row.Name}, {row.Gamma}", problem, Median(() => ToObjective(problem, target)));
            })
            .ToList();
        var reached = results.Where(result => result.Reached).ToList();
        Console.WriteLine(
            $"\nGeometric mean: {GeometricMean(reached.Select(result => result.Ratio)):F1}x on the "
                + $"{reached.Count} runs where SLSQP gets there, "
                + $"{GeometricMean(results.Select(result => result.Ratio)):F1}x on all {results.Count}."
        );
    }

    private static (double Ratio, bool Reached) Compare(
        string name,
        Problem problem,
        (double Seconds, double Objective) ours
    )
    {
        var (seconds, objective) = Median(() => Slsqp.ToObjective(problem, ours.Objective));
        var reached = objective <= ours.Objective * (1 + 1e-6);
        Row(
            name,
            Show(ours.Seconds),
            ours.Objective,
            Show(seconds),
            objective,
            $"{seconds / ours.Seconds:F1}x{(reached ? string.Empty : " (SLSQP stops short)")}"
        );
        return (seconds / ours.Seconds, reached);
    }
}
