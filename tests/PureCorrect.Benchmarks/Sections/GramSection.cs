using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using PureCorrect.Benchmarks.Peers;
using static PureCorrect.Benchmarks.Timing;

namespace PureCorrect.Benchmarks.Sections;

internal static class GramSection
{
    public static void Run()
    {
        var (core, benchmark) = (OpenBlas.SelectBestCore(), new GramBenchmark());
        var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(3).WithIterationCount(10);
        var config = ManualConfig
            .CreateEmpty()
            .AddJob(job)
            .AddLogger(NullLogger.Instance)
            .WithArtifactsPath(Workspace.File("gram"));
        var times = BenchmarkRunner
            .Run<GramBenchmark>(config)
            .Reports.Select(report => report.ResultStatistics.Median / 1e9)
            .ToArray();
        var mathNet = Once(benchmark.MathNet);
        Header("Gram product, 10,000 x 500", "Time", "Beside OpenBLAS", "One entry");
        Row("PureCorrect", Show(times[0]), $"{times[0] / times[1]:F2}x", benchmark.PureCorrect());
        Row($"OpenBLAS ({core})", Show(times[1]), "1x", benchmark.OpenBlas());
        Row("Math.NET", Show(mathNet.Seconds), $"{mathNet.Seconds / times[1]:F0}x", mathNet.Result);
    }
}
