using System.IO.Compression;
using PureCorrect.Audit;
using PureCorrect.Formats;
using static PureCorrect.Benchmarks.Timing;

namespace PureCorrect.Benchmarks.Sections;

/// <summary>How fast other solvers' proofs and solutions are audited, and in how much memory.</summary>
internal static class AnswerSection
{
    /// <summary>With this many hours the generated grid has a million nonzeros.</summary>
    private const int Hours = 7000;
    private const int ScipSeconds = 10;

    public static void Run()
    {
        Header("Proof", "Size", "Time", "Rate", "Memory", "Shown");
        foreach (var name in new[] { "dcmulti", "lseu", "misc03", "p0548", "rgn" })
        {
            var (model, proof) = (WithoutBudget(name), Workspace.File("proof.vipr"));
            var settings = $"set exact enable TRUE set certificate filename {proof} set presolving emphasis off";
            Process("scip", ["-c", $"{settings} set limits time {ScipSeconds} read {model} optimize quit"]);
            Measure(name, model, proof);
        }

        foreach (var length in new[] { 200_000, 2_000_000 })
        {
            Measure($"A chain of {length:N0}", Chain(length), Workspace.File("chain.vipr"));
        }

        Solution();
    }

    private static void Measure(string name, string model, string proof)
    {
        var (size, audit) = (new FileInfo(proof).Length / 1e6, Measured(Workspace.Tool, ["audit", model, proof]));
        Row(
            name,
            $"{size:F0} MB",
            Show(audit.Seconds),
            $"{size / audit.Seconds:F1} MB/s",
            $"{audit.Megabytes:F0} MB",
            audit.Output.Split(',', ':')[0]
        );
    }

    private static void Solution()
    {
        var (path, saved) = (Workspace.File("grid.lp"), Workspace.File("grid.sol"));
        File.WriteAllText(
            path,
            Process(Path.Combine(Problems.Models, "..", "large", "make"), ["grid", "none", $"{Hours}"]).Output
        );
        Process("highs", ["--solution_file", saved, path]);
        var (reading, model) = Median(() => Once(() => Problems.Load(path)), budget: 5);
        AnswerReport Audit(bool hasDuals)
        {
            using var file = File.OpenRead(saved);
            var answer = Problems.Value(AnswerFile.ReadSolution(file, model));
            return AnswerAuditor.Check(model.ToLinearModel(), hasDuals ? answer : answer with { Duals = null });
        }

        Console.WriteLine();
        Header("Solution", "Nonzeros", "Reading the model", "Reading and checking it", "Ratio", "Shown");
        foreach (var hasDuals in new[] { false, true })
        {
            var (seconds, report) = Median(() => Once(() => Audit(hasDuals)), budget: 5);
            Row(
                hasDuals ? "With duals" : "Without",
                model.System.Matrix.Values.Length,
                Show(reading),
                Show(seconds),
                $"{seconds / reading:F1}",
                report.Shown
            );
        }
    }

    /// <summary>The row BUDGET makes a model infeasible at once. As a free row it leaves a long search.</summary>
    private static string WithoutBudget(string name)
    {
        using var packed = new StreamReader(
            new GZipStream(File.OpenRead(Problems.PathOf(name)), CompressionMode.Decompress)
        );
        var lines = packed
            .ReadToEnd()
            .Split('\n')
            .Select(line =>
                line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, "BUDGET"] ? " N BUDGET" : line
            );
        File.WriteAllLines(Workspace.File("model.mps"), lines);
        return Workspace.File("model.mps");
    }

    /// <summary>Each derivation rests on the one before, so all others can be dropped.</summary>
    private static string Chain(int length)
    {
        var steps = Enumerable
            .Range(1, length)
            .Select(at => $"d{at} G {3 * at}/7 2 0 {at} 1 {at} {{ lin 1 {at} {at}/{Math.Max(1, at - 1)} }} -1");
        File.WriteAllLines(
            Workspace.File("chain.vipr"),
            steps
                .Prepend(
                    "VER 1.0 VAR 2 x y INT 0 OBJ min 0 CON 2 0 b L 0 2 0 1 1 1 a G 3/7 2 0 1 1 1 "
                        + $"RTP infeas SOL 0 DER {length + 1}"
                )
                .Append($"end G 1 0 {{ lin 2 {length + 1} 7 0 -{7 * length} }} -1")
        );
        File.WriteAllText(Workspace.File("chain.lp"), "min\n x\nst\n a: 7 x + 7 y >= 3\n b: x + y <= 0\nend\n");
        return Workspace.File("chain.lp");
    }
}
