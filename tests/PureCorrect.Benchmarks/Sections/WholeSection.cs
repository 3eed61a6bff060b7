using System.Text.Json;
using System.Text.RegularExpressions;
using static PureCorrect.Benchmarks.Timing;

namespace PureCorrect.Benchmarks.Sections;

/// <summary>Conflicts that need whole numbers, beside SCIP's IIS finder.</summary>
internal static class WholeSection
{
    public static void Run()
    {
        Header("Model", "explain", "Rows", "Irreducible", "Proved", "SCIP", "Rows", "Irreducible");
        foreach (var path in Directory.GetFiles(Path.Combine(Problems.Models, "whole")).Order())
        {
            var ours = Process(Workspace.Tool, ["explain", path, "--integers", "keep", "--json"]);
            var theirs = Process("scip", ["-c", $"read {path} optimize iis quit"]);
            var result = JsonDocument.Parse(ours.Output).RootElement;
            string Theirs(string label) =>
                Regex.Match(theirs.Output, $@"{label}\s*:\s*(\w+)") is { Success: true } found
                    ? found.Groups[1].Value
                    : "none";
            Row(
                Path.GetFileName(path).Split('.')[0],
                Show(ours.Seconds),
                result.GetProperty("rows").GetArrayLength(),
                result.GetProperty("irreducible").GetBoolean() ? "yes" : "no",
                result.GetProperty("radius").ValueKind == JsonValueKind.String ? "yes" : "no",
                Show(theirs.Seconds),
                Theirs(@"Num\. Cons\. in IIS"),
                Theirs("IIS irreducible")
            );
        }
    }
}
