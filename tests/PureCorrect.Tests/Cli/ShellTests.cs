using PureCorrect.Cli.Commands;

namespace PureCorrect.Tests.Cli;

/// <summary>The tool as a process of its own, in surroundings that fail it.</summary>
public class ShellTests
{
    [TheoryWith("bash")]
    [InlineData("repair hyphen.lp 2>&- >/dev/null", 0, "")]
    [InlineData("repair absent.lp 2>&-", 2, "")]
    [InlineData("repair hyphen-label.lp 2>&1 >&-", 3, "standard output: cannot write: it is closed")]
    [InlineData("diagnose hyphen-label.lp <&- >&- 2>&-", 3, "")]
    [InlineData("repair - 2>&1 <&-", 2, "standard input: it is closed")]
    public void AClosedStreamGetsItsExitCode(string arguments, int code, string message)
    {
        var result = Shell(Places.Case("files"), string.Empty, arguments);
        Assert.Equal(code, result.Code);
        Assert.Contains(message, result.Output);
    }

    [TheoryWith("bash")]
    [InlineData(19_000, 0, 2)]
    [InlineData(150_000, 3, 1)]
    public void ATightMemoryLimitLeavesNothingBehind(int rows, int code, int files)
    {
        using var scratch = new Scratch();
        var lines = Enumerable
            .Range(0, rows)
            .Select(i => $"r{i}: x{i / 2} - {1 + i % 7} x{i / 2 + 1} + x{i / 2 + 2} {(i % 2 == 0 ? "<= -1" : ">= 1")}");
        scratch.Write("model.lp", $"st\n{string.Join('\n', lines)}\nend");
        var result = Shell(
            scratch.Folder,
            "DOTNET_GCHeapHardLimit=0x2000000",
            "repair model.lp --change rhs --output out.lp 2>&1"
        );
        Assert.Equal((code, files), (result.Code, Directory.GetFiles(scratch.Folder).Length));
    }

    private static Tool Shell(string folder, string environment, string arguments) =>
        Tool.Peer(
            "bash",
            "-c",
            $"cd \"$0\"; {environment} dotnet \"$1\" {arguments}",
            folder,
            typeof(CommandLine).Assembly.Location
        );
}
