using LanguageExt;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Stages;

/// <summary>Applies the caller's token, limit on threads and wish for progress to the stages.</summary>
internal static class Supervision
{
    public static Either<SolverError, T> Of<T>(SolveOptions options, Func<Either<SolverError, T>> stage)
    {
        try
        {
            return options.Fault() is { } error ? error : Processor.Of(options).Run(stage);
        }
        catch (OperationCanceledException)
        {
            return new SolverError.Cancelled();
        }
    }

    /// <summary>
    /// Ends the states when the run is cancelled. If there was none yet, the admitted point is the best.
    /// </summary>
    public static IEnumerable<RunState> Of(Admission admitted, IEnumerable<RunState> states)
    {
        var options = admitted.Options;
        var processor = Processor.Of(options);
        var isEmpty = true;
        using var steps = states.GetEnumerator();
        while (Advance(processor, steps))
        {
            isEmpty = false;
            options.Progress?.Report(new(steps.Current.Best.Cost, steps.Current.LowerBound));
            yield return steps.Current;
        }

        if (isEmpty)
        {
            var gamma = admitted.Problem.Settings.Gamma ?? DefaultGamma.Around(admitted.Feasible.SquaredNorm());
            yield return admitted.At(gamma, admitted.Model.At(admitted.Feasible));
        }
    }

    private static bool Advance(Processor processor, IEnumerator<RunState> steps)
    {
        try
        {
            return !processor.Cancellation.IsCancellationRequested && processor.Run(steps.MoveNext);
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }
}
