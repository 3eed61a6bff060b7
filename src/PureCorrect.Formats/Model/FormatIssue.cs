namespace PureCorrect.Formats;

/// <summary>Something wrong with a file, or worth a warning.</summary>
/// <param name="Line">The line or sheet row, counted from 1, or 0 if the cause has no single line.</param>
/// <param name="Cause">The matter, in words.</param>
public sealed record FormatIssue(int Line, string Cause)
{
    /// <summary>Gets the line and the cause together.</summary>
    public string Message => Line > 0 ? $"line {Line}: {Cause}" : Cause;

    internal static FormatIssue Cancelled { get; } = new(0, "reading was cancelled");
}
