using LanguageExt;

namespace PureCorrect.Formats;

/// <summary>For callers who would rather catch an exception than match an Either.</summary>
public static class FormatResults
{
    /// <summary>
    /// Gives the value, or throws <see cref="InvalidDataException"/>; or <see cref="OperationCanceledException"/> if
    /// the reading was cancelled.
    /// </summary>
    public static T OrThrow<T>(this Either<FormatIssue, T> result) =>
        result.IfLeft(issue =>
            throw (
                issue == FormatIssue.Cancelled
                    ? new OperationCanceledException(issue.Message)
                    : (Exception)new InvalidDataException(issue.Message)
            )
        );
}
