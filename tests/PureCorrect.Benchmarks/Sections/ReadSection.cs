using PureCorrect.Formats;
using static PureCorrect.Benchmarks.Timing;

namespace PureCorrect.Benchmarks.Sections;

/// <summary>Reading, at two sizes and each in a fresh process, beside glpsol reading the same file.</summary>
internal static class ReadSection
{
    public static void Run()
    {
        Header("File", "Size", "Ours", "Per MB", "Model in memory", "Peak above a small file's", "glpsol");
        foreach (
            var (format, rows) in new[]
            {
                (ModelFormat.Mps, 70_000),
                (ModelFormat.Lp, 120_000),
                (ModelFormat.Csv, 6_000),
            }
        )
        {
            Compare(format, rows);
            Compare(format, 10 * rows);
        }
    }

    /// <summary>Reads the small file until the reader is compiled, and then the large one once.</summary>
    public static string Measure(string small, string large)
    {
        Median(() => Once(() => Problems.Load(small)));
        var (heapBefore, peakBefore) = (GC.GetTotalMemory(forceFullCollection: true), Peak());
        var (seconds, model) = Once(() => Problems.Load(large));
        var (peak, size) = (Peak() - peakBefore, GC.GetTotalMemory(forceFullCollection: true) - heapBefore);
        GC.KeepAlive(model);
        return $"{Show(seconds)} | {Show(seconds / Megabytes(large))} | {size / 1e6:F0} MB | {peak / 1e6:F0} MB";
    }

    private static long Peak() => System.Diagnostics.Process.GetCurrentProcess().PeakWorkingSet64;

    private static double Megabytes(string path) => new FileInfo(path).Length / 1e6;

    private static void Compare(ModelFormat format, int rows)
    {
        var path = Written(format, rows);
        var peer =
            format == ModelFormat.Csv
                ? string.Empty
                : Show(Process("glpsol", [format == ModelFormat.Lp ? "--lp" : "--freemps", path, "--check"]).Seconds);
        Row(format, $"{Megabytes(path):F0} MB", Child("child-read", Written(format, 1000), path), peer);
    }

    private static string Written(ModelFormat format, int rows) =>
        Problems.Written(
            format == ModelFormat.Csv ? Problems.Dense(rows, 100, 1) : Problems.Banded(rows),
            format,
            $"read{rows}"
        );
}
