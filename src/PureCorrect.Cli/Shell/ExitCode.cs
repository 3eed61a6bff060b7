namespace PureCorrect.Cli.Shell;

/// <summary>
/// How the process ends. It is no enum, because an Either of a value type has to be compiled at every start.
/// </summary>
internal sealed record ExitCode(int Number)
{
    public static ExitCode Done { get; } = new(0);

    public static ExitCode Rejected { get; } = new(1);

    public static ExitCode BadInput { get; } = new(2);

    public static ExitCode NoRepair { get; } = new(3);
}
