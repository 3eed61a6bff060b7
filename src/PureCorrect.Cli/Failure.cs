using PureCorrect.Cli.Views;
using PureCorrect.Formats;
using PureCorrect.Model;

namespace PureCorrect.Cli;

/// <summary>Why a command stops: one message, and the exit code that goes with it.</summary>
internal sealed record Failure(string Message, ExitCode Code = ExitCode.BadInput)
{
    public static string Locate(string path, FormatIssue issue) =>
        $"{(path == "-" ? "standard input" : path)}: {issue.Message}";

    public static Failure In(string path, FormatIssue issue) => new(Locate(path, issue));

    public static Failure Of(SolverError error, string path, NamedModel model) =>
        error switch
        {
            SolverError.HardConflict { Conflict: var conflict } => new(
                $"{path}: no repair exists, because these may not change and contradict each other: "
                    + string.Join(
                        ", ",
                        [
                            .. conflict.Rows.Select(row => $"row {model.RowNames[row]}"),
                            .. conflict.Bounds.Select(bound => $"bound {Algebra.Bound(model, bound)}"),
                        ]
                    )
                    + (
                        conflict.Rows.Count == 0 ? "; try --soft-bounds"
                        : conflict.Bounds.Count == 0 ? "; protect less"
                        : "; protect less, or try --soft-bounds"
                    ),
                ExitCode.NoRepair
            ),
            SolverError.BallMissesBounds => new($"{path}: {error.Message}; raise --gamma", ExitCode.NoRepair),
            SolverError.NumericalFailure => new($"{path}: {error.Message}", ExitCode.NoRepair),
            SolverError.InvalidValue { Row: null, Column: null } => new(error.Message),
            _ => new($"{path}: {error.Message}"),
        };
}
