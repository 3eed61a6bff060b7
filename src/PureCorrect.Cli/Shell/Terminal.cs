using System.Text;

namespace PureCorrect.Cli.Shell;

/// <summary>The standard streams, as a value, so that tests can run the tool in process.</summary>
internal sealed record Terminal(
    Func<Stream> OpenInput,
    Func<Stream> Output,
    Func<TextWriter> Error,
    Func<bool> ShowsProgress
)
{
    /// <summary>Gets what keeps native code off the standard output, until its result is disposed.</summary>
    public Func<IDisposable?> Silence { get; init; } = () => null;

    /// <summary>Gets the clock on which the engine's deadlines run.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public static Terminal OfProcess() =>
        new(StandardStreams.Input, StandardStreams.Output, StandardStreams.Error, () => !Console.IsErrorRedirected)
        {
            Silence = NativeOutput.Silence,
        };

    /// <summary>
    /// Shows control and direction characters as escapes, so that a name from a file cannot steer the terminal.
    /// </summary>
    public static string Safe(string text) =>
        text.Any(IsUnsafe) ? string.Concat(text.Select(c => IsUnsafe(c) ? $"\\u{(int)c:X4}" : c.ToString())) : text;

    public void Print(IEnumerable<string> lines) =>
        Print(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => Safe(line) + Environment.NewLine))));

    public void Print(ReadOnlySpan<byte> bytes)
    {
        try
        {
            Output().Write(bytes);
        }
        catch (Exception fault) when (IsUnwritable(fault))
        {
            var cause = fault is UnauthorizedAccessException ? "it is closed" : fault.Message;
            throw new IOException($"standard output: cannot write: {cause}", fault);
        }
    }

    public void Complain(string message) => Remark($"purecorrect: {Safe(message)}{Environment.NewLine}");

    /// <summary>Writes to standard error. If that fails there is nobody to tell, and the work goes on.</summary>
    public void Remark(string text)
    {
        try
        {
            Error().Write(text);
        }
        catch (Exception fault) when (IsUnwritable(fault))
        {
            // The exit code still says how the run ended.
        }
    }

    private static bool IsUnwritable(Exception fault) =>
        fault is IOException or UnauthorizedAccessException or NotSupportedException;

    private static bool IsUnsafe(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
