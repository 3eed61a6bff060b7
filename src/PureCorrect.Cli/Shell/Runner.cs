using System.Diagnostics;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using PureCorrect.Model;

namespace PureCorrect.Cli.Shell;

/// <summary>
/// Runs long work on another thread, so that progress shows, and a time limit or Ctrl-C takes effect at once.
/// </summary>
internal sealed class Runner(Terminal terminal)
{
    private const double QuietSeconds = 0.5;
    private const int PollMilliseconds = 50;

    private volatile bool interrupted;

    public bool WasInterrupted => interrupted;

    /// <summary>Gives the last state, or the latest one when the time is up.</summary>
    public SolverState Follow(IEnumerable<SolverState> states, double? seconds, bool isQuiet = false)
    {
        var latest = new Latest<SolverState>();
        void Read()
        {
            foreach (var state in states.TakeWhile(_ => !latest.IsClosed))
            {
                latest.Report(state);
            }
        }

        Await(
            Read,
            elapsed => latest.Value is not null && (interrupted || elapsed >= seconds),
            () =>
                !isQuiet && latest.Value is { } state
                    ? $"{Progress(state.Objective, state.LowerBound)}  {state.Nodes} regions"
                    : null
        );
        latest.IsClosed = true;
        return latest.Value!;
    }

    /// <summary>Runs a search of the engine's, which ends itself when it is cancelled.</summary>
    public T Watch<T>(Func<IProgress<SearchProgress>, CancellationToken, T> search)
    {
        using var silence = terminal.Silence();
        using var cancellation = new CancellationTokenSource();
        var latest = new Latest<SearchProgress>();
        var result = default(T);
        bool PassOnInterrupt(double elapsed)
        {
            if (interrupted)
            {
                cancellation.Cancel();
            }

            return false;
        }

        Await(
            () => result = search(latest, cancellation.Token),
            PassOnInterrupt,
            () =>
                latest.Value is { Objective: < double.PositiveInfinity } state
                    ? Progress(state.Objective, state.LowerBound)
                    : "searching"
        );
        return result!;
    }

    private static string Progress(double objective, double lowerBound) =>
        $"cost {objective:G7}  gap {(objective > 0 ? 1 - lowerBound / objective : 0):0.0e+0}";

    private void Await(Action work, Func<double, bool> mustLeave, Func<string?> progress)
    {
        var clock = Stopwatch.StartNew();
        var fault = new Latest<ExceptionDispatchInfo>();
        void Guarded()
        {
            try
            {
                work();
            }
            catch (Exception thrown)
            {
                fault.Report(ExceptionDispatchInfo.Capture(thrown));
            }
        }

        // The first Ctrl-C asks for the best so far; a second one ends the process.
        using var signal = PosixSignalRegistration.Create(PosixSignal.SIGINT, context =>
            (context.Cancel, interrupted) = (!interrupted, true)
        );
        var worker = new Thread(Guarded) { IsBackground = true };
        worker.Start();
        var shown = 0;
        while (!worker.Join(PollMilliseconds) && !mustLeave(clock.Elapsed.TotalSeconds))
        {
            if (clock.Elapsed.TotalSeconds < QuietSeconds || !terminal.ShowsProgress() || progress() is not { } text)
            {
                continue;
            }

            var line = $"{clock.Elapsed.TotalSeconds, 5:F1} s  {text}  (Ctrl-C keeps the best)";
            terminal.Remark($"\r{line.PadRight(shown)}");
            shown = Math.Max(shown, line.Length);
        }

        if (shown > 0)
        {
            terminal.Remark($"\r{new string(' ', shown)}\r");
        }

        fault.Value?.Throw();
    }

    /// <summary>What one thread last told another.</summary>
    private sealed class Latest<T> : IProgress<T>
        where T : class
    {
        private volatile T? last;
        private volatile bool isClosed;

        public T? Value => last;

        public bool IsClosed
        {
            get => isClosed;
            set => isClosed = value;
        }

        public void Report(T value) => last = value;
    }
}
