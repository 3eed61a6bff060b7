using System.Diagnostics;

namespace PureCorrect.Benchmarks;

/// <summary>Clocks, and the rows of the result tables.</summary>
internal static class Timing
{
    /// <summary>
    /// Repeats a measurement for about the given time after a warm-up as long, and gives the median one.
    /// </summary>
    public static (double Seconds, T Result) Median<T>(Func<(double Seconds, T Result)> measure, double budget = 0.4)
    {
        List<(double Seconds, T Result)> Batch()
        {
            var (clock, runs) = (Stopwatch.StartNew(), new List<(double Seconds, T Result)>());
            while (clock.Elapsed.TotalSeconds < budget)
            {
                runs.Add(measure());
            }

            return runs;
        }

        // A run that outlasts the budget many times over needs no warm-up.
        var runs = Batch() is var first && first[0].Seconds > 5 ? first : Batch();
        return runs.OrderBy(run => run.Seconds).ElementAt(runs.Count / 2);
    }

    public static (double Seconds, T Result) Once<T>(Func<T> work)
    {
        var clock = Stopwatch.StartNew();
        var result = work();
        return (clock.Elapsed.TotalSeconds, result);
    }

    /// <summary>Gives the time until a run first comes within 1e-6 of an objective, and its objective then.</summary>
    public static (double Seconds, double Objective) ToObjective(
        Problem problem,
        double target,
        SolveMethod method = SolveMethod.Auto
    ) =>
        Once(() =>
        {
            var objective = double.NaN;
            foreach (
                var state in Problems.Value(
                    Corrector.Run(problem, new() { Method = method, Effort = SolveEffort.LocalOnly })
                )
            )
            {
                if (Math.Abs((objective = state.Objective) - target) <= 1e-6 * target)
                {
                    break;
                }
            }

            return objective;
        });

    /// <summary>Runs a program, and kills it at the limit.</summary>
    public static (double Seconds, string Output) Process(string program, string[] arguments, double limit = 600) =>
        Once(() =>
        {
            using var process = System.Diagnostics.Process.Start(
                new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
            );
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            if (!process.WaitForExit(TimeSpan.FromSeconds(limit)))
            {
                process.Kill();
            }

            return output.Result + (output.Result.Length == 0 ? error.Result : string.Empty);
        });

    /// <summary>Runs a program under GNU time, for its peak memory.</summary>
    public static (double Seconds, double Megabytes, string Output) Measured(string program, string[] arguments)
    {
        var (seconds, output) = Process("time", ["-f", "%M", "-o", Workspace.File("peak"), program, .. arguments]);
        return (seconds, double.Parse(File.ReadLines(Workspace.File("peak")).Last(), null) / 1000, output);
    }

    public static string Child(params string[] arguments) =>
        Process("dotnet", [typeof(Timing).Assembly.Location, .. arguments]).Output.Trim();

    public static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));

    public static string Show(double seconds) => seconds < 1 ? $"{1000 * seconds:G3} ms" : $"{seconds:G3} s";

    public static void Header(params string[] titles) =>
        Console.WriteLine($"| {string.Join(" | ", titles)} |\n|{string.Concat(titles.Select(_ => " --- |"))}");

    public static void Row(params object[] cells) =>
        Console.WriteLine(
            $"| {string.Join(" | ", cells.Select(cell => cell is double number ? $"{number:g8}" : cell))} |"
        );
}
