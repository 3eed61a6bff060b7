using LanguageExt;
using PureCorrect.Model;

namespace PureCorrect;

/// <summary>For callers who would rather catch an exception than match an Either.</summary>
public static class SolverResults
{
    /// <summary>
    /// Gives the value, or throws <see cref="SolverException"/>; or <see cref="OperationCanceledException"/> if the
    /// work was cancelled.
    /// </summary>
    public static T OrThrow<T>(this Either<SolverError, T> result) =>
        result.IfLeft(error =>
            throw (
                error is SolverError.Cancelled
                    ? new OperationCanceledException(error.Message)
                    : (Exception)new SolverException(error)
            )
        );
}
