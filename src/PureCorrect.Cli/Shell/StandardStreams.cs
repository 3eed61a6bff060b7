using System.Runtime.InteropServices;

namespace PureCorrect.Cli.Shell;

/// <summary>
/// The process's own streams. The number of one that was closed at the start goes to a file of the runtime's, which
/// must be neither read nor written.
/// </summary>
internal static partial class StandardStreams
{
    private const int GetFlags = 1;
    private const int CloseOnExec = 1;

    public static Stream Input() => IsOpen(0) ? Console.OpenStandardInput() : throw Closed();

    public static Stream Output() => IsOpen(1) ? Console.OpenStandardOutput() : throw Closed();

    public static TextWriter Error() => IsOpen(2) ? Console.Error : TextWriter.Null;

    /// <summary>An inherited file cannot have this flag, and the runtime sets it on all of its own.</summary>
    public static bool IsOpen(int number) =>
        OperatingSystem.IsWindows() || (Control(number, GetFlags) & CloseOnExec) == 0;

    private static IOException Closed() => new("it is closed");

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Control(int file, int command);
}
