using System.Runtime;
using PureCorrect;
using PureCorrect.Cli.Commands;
using PureCorrect.Cli.Shell;

// Background collections would only take a core from the solver. They are switched off here and not in the project,
// since a runtime that starts without them can crash under a tight memory limit.
GCSettings.LatencyMode = GCLatencyMode.Batch;

// Loading and compiling the solver takes as long as reading a small model, so another core does it meanwhile, on a toy
// problem.
if (args is ["repair", ..] && Environment.ProcessorCount > 1)
{
    double[,] a =
    {
        { 1, 0 },
        { -1, 1 },
        { 0, -1 },
    };

    // A task keeps a failure to itself, as when the real work takes all the memory.
    _ = Task.Factory.StartNew(
        () => Corrector.Solve(a, [-1, -1, -1], options: new() { Gap = 0.1 }),
        TaskCreationOptions.LongRunning
    );
}

return CommandLine.Run(args, Terminal.OfProcess());
