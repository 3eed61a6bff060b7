using System.Text;

namespace PureCorrect.Cli.Shell;

/// <summary>The standard streams, as a value, so that tests can run the tool in process.</summary>
internal sealed record Terminal(Func<Stream> OpenInput, Stream Output, Func<TextWriter> Error, Func<bool> ShowsProgress)
{
    /// <summary>Gets what keeps native code off the standard output, until its result is disposed.</summary>
    public Func<IDisposable?> Silence { get; init; } = () => null;

    public static Terminal OfProcess() =>
        new(
            Console.OpenStandardInput,
            Console.OpenStandardOutput(),
            () => Console.Error,
            () => !Console.IsErrorRedirected
        )
        {
            Silence = NativeOutput.Silence,
        };

    /// <summary>
    /// Shows control and direction characters as escapes, so that a name from a file cannot steer the terminal.
    /// </summary>
    public static string Safe(string text) =>
        text.Any(IsUnsafe) ? string.Concat(text.Select(c => IsUnsafe(c) ? $"\\u{(int)c:X4}" : c.ToString())) : text;

    public void Print(IEnumerable<string> lines) =>
        Output.Write(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => Safe(line) + Environment.NewLine))));

    public void Complain(string message) => Error().WriteLine($"purecorrect: {Safe(message)}");

    private static bool IsUnsafe(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
