using PureCorrect.Cli;
using PureCorrect.Cli.Commands;

return CommandLine.Run(args, Terminal.OfProcess());
