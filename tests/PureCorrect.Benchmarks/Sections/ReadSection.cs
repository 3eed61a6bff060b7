using PureCorrect.Formats;
using static PureCorrect.Benchmarks.Timing;

namespace PureCorrect.Benchmarks.Sections;

/// <summary>Reading, at two sizes, beside glpsol reading the same MPS.</summary>
internal static class ReadSection
{
    public static void Run()
    {
        Header("File", "Size", "Nonzeros read", "Ours", "Per MB", "glpsol");
        foreach (
            var (format, rows) in new[]
            {
                (ModelFormat.Mps, 70_000),
                (ModelFormat.Mps, 700_000),
                (ModelFormat.Csv, 6_000),
                (ModelFormat.Csv, 60_000),
            }
        )
        {
            var (system, path) = (
                format == ModelFormat.Mps ? Problems.Banded(rows) : Problems.Dense(rows, 100, 1),
                Workspace.File($"read.{format}")
            );
            using (var file = File.Create(path))
            {
                Problems.Value(
                    ModelFile.Write(
                        new(
                            system,
                            [.. system.RowLower.Select((_, i) => $"r{i}")],
                            [.. system.Lower.Select((_, j) => $"x{j}")]
                        ),
                        format,
                        file
                    )
                );
            }

            var (megabytes, (seconds, model)) = (
                new FileInfo(path).Length / 1e6,
                Median(() => Once(() => Problems.Load(path)), 1)
            );
            var peer =
                format == ModelFormat.Mps
                    ? Show(Median(() => Process("glpsol", ["--freemps", path, "--check"])).Seconds)
                    : string.Empty;
            Row(
                format,
                $"{megabytes:F0} MB",
                model.System.Matrix.Entries().Count(),
                Show(seconds),
                Show(seconds / megabytes),
                peer
            );
        }
    }
}
