namespace PureCorrect.Cli.Shell;

internal enum ExitCode
{
    Done = 0,
    Rejected = 1,
    BadInput = 2,
    NoRepair = 3,
}
