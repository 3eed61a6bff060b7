using PureCorrect.Cli.Shell;
using PureCorrect.Diagnosis;

namespace PureCorrect.Cli.Commands;

/// <summary>Runs work that needs the engine. Only code that comes through here loads it.</summary>
internal static class EngineCall
{
    /// <summary>A longer limit, which a TimeSpan may not hold, is as good as none.</summary>
    private const double LongestSeconds = 1e9;

    public static T Run<T>(Runner runner, double? seconds, Func<EngineOptions, T> work) =>
        runner.Watch(
            (progress, cancellation) =>
                work(
                    new()
                    {
                        TimeLimit = seconds is { } limit ? TimeSpan.FromSeconds(Math.Min(limit, LongestSeconds)) : null,
                        Progress = progress,
                        Cancellation = cancellation,
                    }
                )
        );
}
