namespace PureCorrect.Benchmarks;

/// <summary>A temporary folder, with the tool packed and installed in it as a user would have it.</summary>
internal static class Workspace
{
    private static readonly string Folder = Path.Combine(
        Path.GetTempPath(),
        $"purecorrect-benchmark-{Environment.ProcessId}"
    );

    private static readonly Lazy<string> Installed = new(Install);

    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Tool => Environment.GetEnvironmentVariable("PURECORRECT_TOOL") ?? Installed.Value;

    public static string File(string name) => Path.Combine(Directory.CreateDirectory(Folder).FullName, name);

    public static void Remove() => Directory.CreateDirectory(Folder).Delete(recursive: true);

    private static string Install()
    {
        Timing.Process("dotnet", ["pack", Path.Combine(Root, "src", "PureCorrect.Cli"), "--output", File("packages")]);
        Timing.Process(
            "dotnet",
            ["tool", "install", "PureCorrect.Cli", "--tool-path", File("tool"), "--source", File("packages")]
        );
        return Path.Combine(File("tool"), "purecorrect");
    }

    private static string FindRoot(string folder) =>
        System.IO.File.Exists(Path.Combine(folder, "stylecop.json")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
