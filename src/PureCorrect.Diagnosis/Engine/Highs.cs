using LanguageExt;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Engine;

/// <summary>
/// The engine: HiGHS on a thread of its own. It keeps a few LPs loaded, so that one with the same pattern as an earlier
/// one starts from that basis.
/// </summary>
internal sealed class Highs : IEngine, IDisposable
{
    private const int LoadedLimit = 6;

    private List<HighsInstance> instances = [];
    private EngineThread? thread;

    public double Tolerance => HighsInstance.Tolerance;

    public static SolverError? Absence() =>
        HighsLibrary.IsAvailable
            ? null
            : new SolverError.Unsupported(
                $"the LP engine (HiGHS) cannot be loaded on this platform, {HighsLibrary.Platform}; it is built for "
                    + "Linux with glibc and macOS on x64 and arm64, and Windows on x64 with the Visual C++ runtime. "
                    + "Repairs by squares and audits work without it"
            );

    /// <summary>Lends an engine to some work, if it can be loaded.</summary>
    public static Either<SolverError, T> With<T>(Func<IEngine, Either<SolverError, T>> work)
    {
        using var engine = new Highs();
        return Absence() is { } absence ? absence : work(engine);
    }

    public Answer Solve(LinearProgram program, double workLimit, CancellationToken stop)
    {
        // Asking also tells the runtime where the library is.
        _ = HighsLibrary.IsAvailable;
        var owned = instances;
        thread ??= new(() => owned.ForEach(instance => instance.Dispose()));
        var instance = InstanceFor(program);
        void Poll()
        {
            if (instance.Progress is { } progress)
            {
                program.Watcher?.Invoke(progress.Objective, progress.LowerBound);
            }
        }

        Answer answer = new Answer.Unknown(StopReason.Limit);
        var hasEnded = false;
        try
        {
            hasEnded = thread.Run(() => answer = instance.Solve(program, workLimit, stop), Poll, stop);
            return hasEnded ? answer : new Answer.Unknown(StopReason.Limit);
        }
        finally
        {
            if (!hasEnded)
            {
                instance.Abandon();
                Dispose();
            }
        }
    }

    /// <summary>The thread frees the instances once it is done with them.</summary>
    public void Dispose()
    {
        thread?.Dispose();
        (thread, instances) = (null, []);
    }

    /// <summary>
    /// Only one huge LP is held, for the memory. Where all instances are in use, the one whose basis is the least loss
    /// takes the program.
    /// </summary>
    private HighsInstance InstanceFor(LinearProgram program)
    {
        var found = instances.Find(instance => instance.IsWarmFor(program))
            ?? instances.Find(instance => instance.HoldsHuge && HighsInstance.IsHuge(program))
            ?? instances.Find(instance => instance.BasisSize == 0)
            ?? (instances.Count == LoadedLimit ? instances.MinBy(instance => instance.BasisSize) : null);
        if (found is null)
        {
            instances.Add(found = new());
        }

        return found;
    }
}
