using System.Text.Json;
using PureCorrect.Benchmarks.Peers;
using static PureCorrect.Benchmarks.Timing;

namespace PureCorrect.Benchmarks.Sections;

/// <summary>Sparse systems whose factor fills in: the installed tool's proved repair beside L-BFGS-B's cost.</summary>
internal static class ScatteredSection
{
    private const int Seeds = 3;

    public static void Run()
    {
        Header("Rows", "Seed", "Ours, with the proof", "Status", "Memory", "L-BFGS-B", "Ratio");
        foreach (var rows in new[] { 30_000, 300_000 })
        {
            for (var seed = 1; seed <= Seeds; seed++)
            {
                Measure(rows, seed);
            }
        }
    }

    private static void Measure(int rows, int seed)
    {
        var (path, make) = (Workspace.File("random.lp"), Path.Combine(Problems.Models, "..", "large", "make"));
        File.WriteAllText(path, Process(make, ["random", $"{rows}", $"{seed}"]).Output);
        var (_, megabytes, output) = Measured(Workspace.Tool, ["repair", path, "--change", "rhs", "--json"]);
        using var document = JsonDocument.Parse(output);
        var json = document.RootElement;
        var ours = json.GetProperty("solveSeconds").GetDouble();
        var theirs = SciPy.LbfgsB(Problems.Load(path).System, json.GetProperty("objective").GetDouble());
        Row(
            rows,
            seed,
            Show(ours),
            json.GetProperty("status"),
            $"{megabytes:F0} MB",
            Show(theirs),
            $"{ours / theirs:F2}"
        );
    }
}
