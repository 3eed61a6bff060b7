using PureCorrect;
using PureCorrect.Cli.Commands;
using PureCorrect.Cli.Shell;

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
    new Thread(() => Corrector.Solve(a, [-1, -1, -1], options: new() { Gap = 0.1 })) { IsBackground = true }.Start();
}

return CommandLine.Run(args, Terminal.OfProcess());
