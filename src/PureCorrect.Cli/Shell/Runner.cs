using System.Diagnostics;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace PureCorrect.Cli.Shell;

/// <summary>
/// Reads a run's states on another thread, so that a time limit or Ctrl-C takes effect at once, even in the middle of a
/// long step.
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
        var clock = Stopwatch.StartNew();
        var run = new Run();
        var shown = 0;
        var worker = new Thread(() => run.Read(states)) { IsBackground = true };
        worker.Start();

        // The first Ctrl-C asks for the best so far; a second one ends the process.
        using var signal = PosixSignalRegistration.Create(PosixSignal.SIGINT, context =>
            (context.Cancel, interrupted) = (!interrupted, true)
        );
        bool MustStop() => run.Latest is not null && (interrupted || clock.Elapsed.TotalSeconds >= seconds);
        while (!worker.Join(PollMilliseconds) && !MustStop())
        {
            if (
                isQuiet
                || clock.Elapsed.TotalSeconds < QuietSeconds
                || run.Latest is not { } state
                || !terminal.ShowsProgress()
            )
            {
                continue;
            }

            var line = $"{clock.Elapsed.TotalSeconds, 5:F1} s  {Progress(state)}  (Ctrl-C keeps the best)";
            terminal.Error().Write($"\r{line.PadRight(shown)}");
            shown = Math.Max(shown, line.Length);
        }

        if (shown > 0)
        {
            terminal.Error().Write($"\r{new string(' ', shown)}\r");
        }

        return run.Stop();
    }

    private static string Progress(SolverState state)
    {
        var gap = state.Objective > 0 ? 1 - state.LowerBound / state.Objective : 0;
        return $"cost {state.Objective:G7}  gap {gap:0.0e+0}  {state.Nodes} regions";
    }

    private sealed class Run
    {
        private volatile bool isStopped;
        private volatile SolverState? latest;
        private ExceptionDispatchInfo? fault;

        public SolverState? Latest => latest;

        public void Read(IEnumerable<SolverState> states)
        {
            try
            {
                foreach (var state in states.TakeWhile(_ => !isStopped))
                {
                    latest = state;
                }
            }
            catch (Exception thrown)
            {
                fault = ExceptionDispatchInfo.Capture(thrown);
            }
        }

        public SolverState Stop()
        {
            isStopped = true;
            fault?.Throw();
            return latest!;
        }
    }
}
