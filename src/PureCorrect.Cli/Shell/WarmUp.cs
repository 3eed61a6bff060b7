namespace PureCorrect.Cli.Shell;

/// <summary>
/// Loading and compiling the solver takes as long as reading a model, so another core does it meanwhile, on made-up
/// problems.
/// </summary>
internal static class WarmUp
{
    /// <summary>
    /// Only a run that is still reading after this long is large enough to gain from the dense kernels.
    /// </summary>
    private const int PauseMilliseconds = 150;

    /// <summary>The runtime optimises a method once it has been called often, so the solve is repeated.</summary>
    private const int DenseRuns = 12;

    private static volatile bool isOver;

    /// <summary>A task keeps a failure to itself, as when the real work takes all the memory.</summary>
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            _ = Task.Factory.StartNew(Run, TaskCreationOptions.LongRunning);
        }
    }

    public static void Stop() => isOver = true;

    private static void Run()
    {
        Corrector.Solve(
            new double[,]
            {
                { 1, 0 },
                { -1, 1 },
                { 0, -1 },
            },
            [-1, -1, -1],
            options: new() { Gap = 0.1 }
        );
        Thread.Sleep(PauseMilliseconds);
        for (var run = 0; run < DenseRuns && !isOver; run++)
        {
            SolveDense(3000, 100, 1e-6);
        }
    }

    private static void SolveDense(int rows, int columns, double gamma)
    {
        var a = new double[rows, columns];
        for (var k = 0; k < a.Length; k++)
        {
            a[k / columns, k % columns] = Math.Sin((double)k * k);
        }

        Corrector.Solve(a, [.. Enumerable.Repeat(-1.0, rows)], new() { Gamma = gamma }, new() { Gap = 0.1 });
    }
}
