using System.Runtime.ExceptionServices;

namespace PureCorrect.Diagnosis.Engine;

/// <summary>
/// The thread on which HiGHS runs. HiGHS ties its pool of workers to the thread of its first run, so it cannot share
/// one with a host that uses it too. And parts of HiGHS never look up, so a caller must be able to leave it behind.
/// </summary>
internal sealed class EngineThread : IDisposable
{
    private const int StackBytes = 16 << 20;
    private const int PollMilliseconds = 50;

    /// <summary>A job that has been told to stop gets this many polls to hand in what it has.</summary>
    private const int PollsAfterStop = 4;

    private readonly SemaphoreSlim given = new(0);
    private readonly SemaphoreSlim done = new(0);
    private Action? job;
    private ExceptionDispatchInfo? fault;
    private volatile bool isClosed;

    /// <summary>
    /// Initializes a new instance of the <see cref="EngineThread"/> class, which cleans up after its last job.
    /// </summary>
    public EngineThread(Action cleanUp) =>
        new Thread(() => Serve(cleanUp), StackBytes) { IsBackground = true, Name = "HiGHS" }.Start();

    /// <summary>
    /// Runs a job, and calls <paramref name="poll"/> on the caller's thread meanwhile. Tells whether the job ended. If
    /// it did not, the thread takes no other.
    /// </summary>
    public bool Run(Action work, Action poll, CancellationToken stop)
    {
        (job, fault) = (work, null);
        given.Release();
        for (var late = 0; !done.Wait(PollMilliseconds, CancellationToken.None); poll())
        {
            if (stop.IsCancellationRequested && ++late > PollsAfterStop)
            {
                return false;
            }
        }

        fault?.Throw();
        return true;
    }

    public void Dispose()
    {
        isClosed = true;
        given.Release();
    }

    private void Serve(Action cleanUp)
    {
        for (given.Wait(); !isClosed; given.Wait())
        {
            try
            {
                job?.Invoke();
            }
            catch (Exception thrown)
            {
                fault = ExceptionDispatchInfo.Capture(thrown);
            }

            done.Release();
        }

        cleanUp();
    }
}
