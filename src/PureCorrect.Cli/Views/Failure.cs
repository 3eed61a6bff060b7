using PureCorrect.Cli.Shell;
using PureCorrect.Formats;
using PureCorrect.Model;

namespace PureCorrect.Cli.Views;

/// <summary>Why a command stops: one message, and the exit code that goes with it.</summary>
internal sealed record Failure(string Message, ExitCode Code)
{
    public Failure(string message)
        : this(message, ExitCode.BadInput) { }

    public static string Locate(string path, FormatIssue issue) =>
        $"{(path == "-" ? "standard input" : path)}: {issue.Message}";

    public static Failure In(string path, FormatIssue issue) => new(Locate(path, issue));

    public static Failure Of(SolverError error, string path, NamedModel model) =>
        error switch
        {
            SolverError.HardConflict hard => new($"{path}: {Contradiction(hard.Conflict, model)}", ExitCode.NoRepair),
            SolverError.BallMissesBounds => new($"{path}: {error.Message}; raise --gamma", ExitCode.NoRepair),
            SolverError.NumericalFailure { IsOutOfTime: true } => new(
                $"{path}: {error.Message}; a longer --time-limit may help",
                ExitCode.NoRepair
            ),
            SolverError.NumericalFailure or SolverError.Cancelled => new($"{path}: {error.Message}", ExitCode.NoRepair),
            SolverError.InvalidValue { Row: null, Column: null } => new(error.Message),
            _ => new($"{path}: {error.Message}"),
        };

    public static Failure Of(Exception fault) =>
        fault switch
        {
            AggregateException { InnerException: { } inner } => Of(inner),
            OutOfMemoryException => new("the model needs more memory than there is", ExitCode.NoRepair),
            IOException => new(fault.Message, ExitCode.NoRepair),
            _ => new($"internal error ({fault.GetType().Name}): {fault.Message}", ExitCode.NoRepair),
        };

    private static string Contradiction(Conflict conflict, NamedModel model)
    {
        var rows = conflict.Rows.Select(row => $"row {model.RowNames[row]}");
        var bounds = conflict.Bounds.Select(bound => $"bound {Algebra.Bound(model, bound)}");
        var advice = conflict switch
        {
            { Rows.Count: 0 } => "try --soft-bounds",
            { Bounds.Count: 0 } => "protect less",
            _ => "protect less, or try --soft-bounds",
        };
        var members = string.Join(", ", rows.Concat(bounds));
        return $"no repair exists, because these may not change and contradict each other: {members}; {advice}";
    }
}
