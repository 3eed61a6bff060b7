using System.IO.Compression;
using System.Text.Json;
using static PureCorrect.Benchmarks.Timing;

namespace PureCorrect.Benchmarks.Sections;

/// <summary>
/// All of diagnose on generated energy models, beside the HiGHS program reading and solving the same file.
/// </summary>
internal static class LargeSection
{
    private const int YearHours = 8760;

    private static string Folder => Path.Combine(Problems.Models, "..", "large");

    public static void Run()
    {
        Header(
            "Model",
            "HiGHS",
            "diagnose",
            "Memory",
            "Status",
            "Conflicts",
            "Rows in the first",
            "First cause",
            "Audit",
            "Beside a tenth of the hours"
        );
        foreach (var name in new[] { "utopia", "utopia-noinvest" })
        {
            Measure(name, Unpacked(name), null);
        }

        foreach (var fault in new[] { "none", "peak", "units", "reserve", "carbon" })
        {
            var tenth = Diagnose(Grid(fault, YearHours / 10));
            Measure($"grid {fault}", Grid(fault, YearHours), (tenth.Seconds, tenth.Megabytes));
        }
    }

    private static void Measure(string name, string path, (double Seconds, double Megabytes)? tenth)
    {
        var (theirs, ours) = (Process("highs", [path]), Diagnose(path));
        var result = JsonDocument.Parse(ours.Output).RootElement;
        var conflicts = result.GetProperty("conflicts");
        Row(
            name,
            Show(theirs.Seconds),
            Show(ours.Seconds),
            $"{ours.Megabytes:F0} MB",
            result.GetProperty("status"),
            conflicts.GetArrayLength(),
            conflicts.GetArrayLength() > 0 ? conflicts[0].GetProperty("rows").GetArrayLength() : string.Empty,
            string.Concat(
                result
                    .GetProperty("causes")
                    .EnumerateArray()
                    .Take(1)
                    .Select(cause => cause.GetProperty("groups")[0].GetProperty("pattern"))
            ),
            Process(Workspace.Tool, ["audit", path, Workspace.File("proof.json")]).Output.Split(':')[0],
            tenth is var (seconds, megabytes)
                ? $"{ours.Seconds / seconds:F1}x time, {ours.Megabytes / megabytes:F1}x memory"
                : string.Empty
        );
    }

    private static (double Seconds, double Megabytes, string Output) Diagnose(string path)
    {
        File.Delete(Workspace.File("proof.json"));
        return Measured(Workspace.Tool, ["diagnose", path, "--json", "--certificate", Workspace.File("proof.json")]);
    }

    private static string Grid(string fault, int hours)
    {
        var text = Process(Path.Combine(Folder, "make"), ["grid", fault, $"{hours}"]).Output;
        File.WriteAllText(Workspace.File("large.lp"), text);
        return Workspace.File("large.lp");
    }

    private static string Unpacked(string name)
    {
        using var packed = new GZipStream(
            File.OpenRead(Path.Combine(Folder, $"{name}.lp.gz")),
            CompressionMode.Decompress
        );
        using var plain = File.Create(Workspace.File("large.lp"));
        packed.CopyTo(plain);
        return plain.Name;
    }
}
