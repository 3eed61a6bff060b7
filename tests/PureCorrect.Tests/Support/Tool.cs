using System.Diagnostics;
using System.Text;
using System.Text.Json;
using PureCorrect.Cli.Commands;
using PureCorrect.Cli.Shell;

namespace PureCorrect.Tests.Support;

/// <summary>The result of running the command line, in process, or a peer solver.</summary>
public sealed record Tool(int Code, string Output, string Error)
{
    public JsonElement Json => JsonDocument.Parse(Output).RootElement;

    public double this[string name] => Json.GetProperty(name).GetDouble();

    public static Tool Run(params string[] arguments) => Piped([], arguments);

    public static Tool Piped(byte[] input, params string[] arguments)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var code = CommandLine.Run(
            arguments,
            new Terminal(() => new MemoryStream(input), () => output, () => error, () => false)
            {
                Clock = Frozen.Options.Clock,
            }
        );
        return new(code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    public static Tool Done(params string[] arguments)
    {
        var result = Run(arguments);
        Assert.True(result.Code == 0, result.Error + result.Output);
        return result;
    }

    public static Tool Peer(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true });
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, string.Empty);
    }

    /// <summary>Asks glpsol whether a file's constraints can be met, integrality aside.</summary>
    public static bool GlpsolFindsFeasible(string path, params string[] options)
    {
        var result = Peer(
            "glpsol",
            [path.EndsWith(".lp", StringComparison.Ordinal) ? "--lp" : "--freemps", path, "--nomip", .. options]
        );
        Assert.True(result.Code == 0, result.Output);
        return result.Output.Contains("OPTIMAL") || result.Output.Contains("UNBOUNDED");
    }

    public JsonElement[] Items(string name) => [.. Json.GetProperty(name).EnumerateArray()];

    public string Text(string name) => Json.GetProperty(name).GetString();

    public string[] Texts(string name) => [.. Json.GetProperty(name).EnumerateArray().Select(item => item.GetString())];

    public double[] Numbers(string name) =>
        [.. Json.GetProperty(name).EnumerateArray().Select(item => item.GetDouble())];
}
