using System.Text.Json;
using PureCorrect.Benchmarks.Peers;
using static PureCorrect.Benchmarks.Timing;

namespace PureCorrect.Benchmarks.Sections;

/// <summary>The installed tool, timed as a whole process.</summary>
internal static class ToolSections
{
    public static void Netlib()
    {
        Header("Model", "Ours, with the proof", "Objective", "Status", "clp", "clp's verdict", "Speed-up");
        var ratios = new List<double>();
        foreach (
            var row in Problems.References.Where(row =>
                row.Change == "rhs" && !row.Name.StartsWith("IC-", StringComparison.Ordinal)
            )
        )
        {
            var model = Problems.Load(Problems.PathOf(row.Name));
            if (model.System.Matrix.Entries().Count() <= 5000)
            {
                continue;
            }

            var (ours, theirs) = (Median(() => Repair(row.Name, row.Change, row.Gamma)), Clp.Solve(model));
            var hasEnded = theirs.Objective.Contains("Optimal", StringComparison.Ordinal);
            ratios.AddRange(hasEnded ? [theirs.Seconds / ours.Seconds] : []);
            Row(
                row.Name,
                Show(ours.Seconds),
                ours.Result.GetProperty("objective").GetDouble(),
                ours.Result.GetProperty("status"),
                Show(theirs.Seconds),
                theirs.Objective,
                hasEnded ? $"{ratios[^1]:F1}x" : string.Empty
            );
        }

        Console.WriteLine($"\nGeometric mean where clp finishes: {GeometricMean(ratios):F1}x.");
    }

    public static void Startup()
    {
        var folder = Directory.CreateDirectory(Workspace.File("empty")).FullName;
        File.WriteAllText(
            Path.Combine(folder, "empty.csproj"),
            """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup>
            </Project>
            """
        );
        File.WriteAllText(Path.Combine(folder, "Program.cs"), "return 0;");
        Process("dotnet", ["publish", folder, "--output", Path.Combine(folder, "out")]);
        var (program, example) = (Workspace.Tool, Path.Combine(Workspace.Root, "docs", "examples", "paper.csv"));
        var (empty, tool) = (
            Median(() => Process(Path.Combine(folder, "out", "empty"), []), 2),
            Median(() => Process(program, ["repair", example]), 2)
        );
        Header("Empty .NET program", "purecorrect repair paper.csv", "Ratio", "Verdict");
        Row(Show(empty.Seconds), Show(tool.Seconds), $"{tool.Seconds / empty.Seconds:F1}x", tool.Result.Split('\n')[0]);
    }

    public static void Proofs()
    {
        Header("Model", "Variables", "Status", "Gap", "Search", "Leaves", "Certificate", "Audit");
        foreach (
            var row in Problems.References.Where(row =>
                row.Name.StartsWith("IC-", StringComparison.Ordinal) && !row.IsConvex
            )
        )
        {
            var (seconds, result) = Repair(row.Name, row.Change, row.Gamma, "--time-limit", "60");
            var (audit, proof) = (
                Process(Workspace.Tool, ["audit", Problems.PathOf(row.Name), Workspace.File("proof.json")]),
                File.ReadAllText(Workspace.File("proof.json"))
            );
            Row(
                row.Name,
                result.GetProperty("x").GetArrayLength(),
                result.GetProperty("status"),
                $"{result.GetProperty("gap").GetDouble():0e0}",
                Show(seconds),
                proof.AsSpan().Count("\"mu\""),
                $"{proof.Length / 1000} kB",
                $"{Show(audit.Seconds)}, {audit.Output.Split(':')[0]}"
            );
        }
    }

    /// <summary>Runs every reference row under GNU time, for the peak memory.</summary>
    public static void Reference()
    {
        Header("Reference rows", "Count", "Slowest", "Most memory");
        foreach (var group in Problems.References.GroupBy(row => row.Change == "rhs" ? "rhs" : "other"))
        {
            var runs = group
                .Select(row => (row.Name, Run: Measured(Workspace.Tool, Arguments(row.Name, row.Change, row.Gamma))))
                .Select(row => (row.Name, row.Run.Seconds, row.Run.Megabytes))
                .ToList();
            var (slowest, largest) = (runs.MaxBy(run => run.Seconds), runs.MaxBy(run => run.Megabytes));
            Row(
                group.Key,
                runs.Count,
                $"{Show(slowest.Seconds)} ({slowest.Name})",
                $"{largest.Megabytes:F0} MB ({largest.Name})"
            );
        }
    }

    private static string[] Arguments(string name, string change, string gamma) =>
        [
            "repair",
            Problems.PathOf(name),
            "--change",
            change,
            "--gamma",
            gamma,
            "--bounds-set",
            "all",
            "--certificate",
            Workspace.File("proof.json"),
            "--json",
        ];

    private static (double Seconds, JsonElement Result) Repair(
        string name,
        string change,
        string gamma,
        params string[] more
    )
    {
        var (seconds, output) = Process(Workspace.Tool, [.. Arguments(name, change, gamma), .. more]);
        return (seconds, JsonDocument.Parse(output).RootElement);
    }
}
