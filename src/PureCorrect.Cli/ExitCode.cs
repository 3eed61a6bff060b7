namespace PureCorrect.Cli;

internal enum ExitCode
{
    Done = 0,
    Rejected = 1,
    BadInput = 2,
    NoRepair = 3,
}
