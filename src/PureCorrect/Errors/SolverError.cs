using static System.FormattableString;

namespace PureCorrect.Model;

/// <summary>Why a stage has no result. The nested records are all the cases. Indexes count from zero.</summary>
public abstract record SolverError
{
    private SolverError() { }

    /// <summary>Gets the cause, in words.</summary>
    public string Message =>
        this switch
        {
            InvalidValue e => Invariant($"{e.Name}{Place(e.Row, e.Column)} is {e.Value}, but must be {e.Expected}"),
            SizeMismatch e => Invariant($"{e.Name} has {e.Actual} entries, but needs {e.Expected}"),
            EmptyModel => "the model is empty: it has no variables",
            BallMissesBounds e => Invariant($"gamma = {e.Gamma} is too small: ")
                + Invariant(
                    $"every point that meets the bounds and protected rows has |x|^2 >= {e.LeastSquaredNorm:G10}"
                ),
            HardConflict e => $"no repair exists: {e.Conflict.Rows.Count} rows "
                + $"and {e.Conflict.Bounds.Count} bounds that may not change contradict each other",
            TooLarge e => Invariant($"{e.What} would be {e.Size:N0}, above the limit of {e.Limit:N0}"),
            Unsupported e => e.Cause,
            MissingArgument e => $"{e.Name} is null",
            BadName e => $"'{e.Name}' {e.Fault}",
            NumericalFailure { IsOutOfTime: true } e => e.Cause,
            Cancelled => "the work was cancelled before it had a result",
            _ => $"the numerics failed: {((NumericalFailure)this).Cause}",
        };

    private static string Place(int? row, int? column) =>
        (row is null ? string.Empty : Invariant($" in row {row}"))
        + (column is null ? string.Empty : Invariant($" in column {column}"));

    /// <summary>A number is outside its range.</summary>
    /// <param name="Name">What the number is.</param>
    /// <param name="Value">The number.</param>
    /// <param name="Expected">What it must be.</param>
    /// <param name="Row">Its row, if it has one.</param>
    /// <param name="Column">Its column, if it has one.</param>
    public sealed record InvalidValue(string Name, double Value, string Expected, int? Row = null, int? Column = null)
        : SolverError;

    /// <summary>Two sizes that must agree do not.</summary>
    /// <param name="Name">The argument with the wrong size.</param>
    /// <param name="Expected">The size that it needs.</param>
    /// <param name="Actual">The size that it has.</param>
    public sealed record SizeMismatch(string Name, int Expected, int Actual) : SolverError;

    /// <summary>The model has no variables.</summary>
    public sealed record EmptyModel : SolverError;

    /// <summary>No point of the ball meets the hard constraints.</summary>
    /// <param name="Gamma">The bound on |x|^2.</param>
    /// <param name="LeastSquaredNorm">The least |x|^2 that the hard constraints allow.</param>
    public sealed record BallMissesBounds(double Gamma, double LeastSquaredNorm) : SolverError;

    /// <summary>The rows and bounds that may not change contradict each other.</summary>
    /// <param name="Conflict">One such contradiction.</param>
    public sealed record HardConflict(Conflict Conflict) : SolverError;

    /// <summary>A result would pass a stated limit.</summary>
    /// <param name="What">The quantity.</param>
    /// <param name="Size">Its size.</param>
    /// <param name="Limit">The limit.</param>
    public sealed record TooLarge(string What, long Size, long Limit) : SolverError;

    /// <summary>The function is not defined for these settings or this kind of system.</summary>
    /// <param name="Cause">What is outside its scope.</param>
    public sealed record Unsupported(string Cause) : SolverError;

    /// <summary>Floating-point arithmetic did not reach a usable result.</summary>
    /// <param name="Cause">What went wrong.</param>
    public sealed record NumericalFailure(string Cause) : SolverError
    {
        /// <summary>Gets a value indicating whether a limit ended the search, so that more time may help.</summary>
        public bool IsOutOfTime { get; init; }
    }

    /// <summary>An argument, or a member of one, is null.</summary>
    /// <param name="Name">The argument or member.</param>
    public sealed record MissingArgument(string Name) : SolverError;

    /// <summary>A name of a row or variable is unknown, or given twice.</summary>
    /// <param name="Name">The name.</param>
    /// <param name="Fault">What is wrong with it.</param>
    public sealed record BadName(string Name, string Fault) : SolverError;

    /// <summary>The caller's token ended the work before there was any result.</summary>
    public sealed record Cancelled : SolverError;
}
