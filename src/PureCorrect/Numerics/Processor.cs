namespace PureCorrect.Numerics;

/// <summary>
/// The vector width and thread count for a kernel. Work is divided by its size alone, so results never depend on the
/// threads.
/// </summary>
internal sealed record Processor(DenseKernels Kernels, int Threads)
{
    /// <summary>Below this many multiply-adds, waking a thread costs more than it saves.</summary>
    private const long ParallelFrom = 1 << 19;

    public static Processor Current { get; } = new(DenseKernels.Widest, Environment.ProcessorCount);

    public void For(int count, long work, Action<int> body)
    {
        if (count > 1 && Threads > 1 && work >= ParallelFrom)
        {
            InParallel(count, body);
        }
        else
        {
            for (var k = 0; k < count; k++)
            {
                body(k);
            }
        }
    }

    private void InParallel(int count, Action<int> body)
    {
        var next = -1;
        Parallel.For(0, Math.Min(count, Threads), _ =>
        {
            for (int k; (k = Interlocked.Increment(ref next)) < count; )
            {
                body(k);
            }
        });
    }
}
