using System.Runtime;
using PureCorrect.Cli.Commands;
using PureCorrect.Cli.Shell;

// Background collections would only take a core from the solver. They are switched off here and not in the project,
// since a runtime that starts without them can crash under a tight memory limit.
GCSettings.LatencyMode = GCLatencyMode.Batch;

if (args is ["repair", ..])
{
    WarmUp.Start();
}

return CommandLine.Run(args, Terminal.OfProcess());
