using static PureCorrect.Benchmarks.Timing;

namespace PureCorrect.Benchmarks.Sections;

/// <summary>The default method beside the paper's, and on the paper's example, in process.</summary>
internal static class MethodSections
{
    private static Problem PapersExample =>
        Problems.InBall(Problems.Load(Path.Combine(Workspace.Root, "docs", "examples", "paper.csv")).System, 100);

    public static void BesidePaper()
    {
        Header("Problem", "Default", "Objective", "Paper", "Objective", "Speed-up");
        var models = Directory.Exists(Problems.Models)
            ? Problems.References.Where(row =>
                row.Name.StartsWith("IC-", StringComparison.Ordinal)
                && !row.Name.EndsWith("-LB", StringComparison.Ordinal)
                && !row.IsConvex
            )
            : [];
        (string Name, Problem Problem)[] problems =
        [
            ("the paper's example", PapersExample),
            ("dense 2,000 x 100", Problems.InBall(Problems.Dense(2000, 100, 10), 100)),
            .. models.Select(row =>
                (
                    row.Name,
                    Problems.InBall(Problems.Load(Problems.PathOf(row.Name)).System, double.Parse(row.Gamma, null))
                )
            ),
        ];
        var ratios = problems
            .Select(entry =>
            {
                var (ours, papers) = (
                    ToFinal(entry.Problem, SolveMethod.Auto),
                    ToFinal(entry.Problem, SolveMethod.Paper)
                );
                Row(
                    entry.Name,
                    Show(ours.Seconds),
                    ours.Result,
                    Show(papers.Seconds),
                    papers.Result,
                    $"{papers.Seconds / ours.Seconds:F1}x"
                );
                return papers.Seconds / ours.Seconds;
            })
            .ToList();
        Console.WriteLine($"\nGeometric mean: {GeometricMean(ratios):F1}x.");
    }

    public static void Example()
    {
        var problem = PapersExample;
        Header("The paper's example", "Time", "Objective", "Status");
        foreach (
            var (name, effort) in new[]
            {
                ("without the search", SolveEffort.LocalOnly),
                ("with the proof", SolveEffort.Default),
            }
        )
        {
            var (seconds, repair) = Median(
                () =>
                    Once(() =>
                        Problems.Value(Corrector.Solve(problem.System, problem.Settings, new() { Effort = effort }))
                    ),
                1
            );
            Row(name, Show(seconds), repair.Objective, repair.Status);
        }
    }

    private static (double Seconds, double Result) ToFinal(Problem problem, SolveMethod method)
    {
        var target = Problems
            .Value(
                Corrector.Solve(
                    problem.System,
                    problem.Settings,
                    new() { Method = method, Effort = SolveEffort.LocalOnly }
                )
            )
            .Objective;
        return Median(() => ToObjective(problem, target, method));
    }
}
