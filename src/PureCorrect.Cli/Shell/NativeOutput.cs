using System.Runtime.InteropServices;

namespace PureCorrect.Cli.Shell;

/// <summary>
/// The engine sometimes prints a line whatever its options say. While this lives, such lines go nowhere.
/// </summary>
internal sealed partial class NativeOutput : IDisposable
{
    private const int StandardOutput = 1;

    private readonly int saved = Duplicate(StandardOutput);

    private NativeOutput()
    {
        using var nowhere = File.OpenHandle("/dev/null", access: FileAccess.Write);
        Redirect((int)nowhere.DangerousGetHandle(), StandardOutput);
    }

    public static IDisposable? Silence() =>
        OperatingSystem.IsWindows() || !StandardStreams.IsOpen(StandardOutput) ? null : new NativeOutput();

    public void Dispose()
    {
        Flush(0);
        Redirect(saved, StandardOutput);
        Close(saved);
    }

    [LibraryImport("libc", EntryPoint = "dup")]
    private static partial int Duplicate(int file);

    [LibraryImport("libc", EntryPoint = "dup2")]
    private static partial void Redirect(int source, int target);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial void Close(int file);

    [LibraryImport("libc", EntryPoint = "fflush")]
    private static partial void Flush(nint stream);
}
