using System.CommandLine;
using System.CommandLine.Help;
using LanguageExt;

namespace PureCorrect.Cli.Commands;

/// <summary>
/// Parses the arguments, runs a command, and turns whatever goes wrong into one message and an exit code.
/// </summary>
internal static class CommandLine
{
    private static readonly (string Command, string Arguments, string Purpose)[] Examples =
    [
        (
            "repair",
            "plan.lp --change rhs --output fixed.lp",
            "move only right-hand sides, and write the repaired model"
        ),
        (
            "repair",
            "plan.mps --change relative --protect 'balance*'",
            "the least change in percent that keeps some rows as they are"
        ),
        (
            "repair",
            "data.csv --gamma 100 --time-limit 60 --certificate proof.json",
            "search for up to a minute and keep the proof"
        ),
        ("audit", "data.csv proof.json --repaired fixed.csv", "check a proof and the model written with it"),
        ("audit", "data.csv --point x.txt --gamma 100", "measure another solver's point"),
        ("explain", "plan.lp --output conflict.lp", "name one irreducible conflict and write it as a model"),
    ];

    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            return (int)
                Dispatch(arguments, terminal)
                    .IfLeft(failure =>
                    {
                        terminal.Complain(failure.Message);
                        return failure.Code;
                    });
        }
        catch (Exception fault)
        {
            var cause = (fault as AggregateException)?.InnerException ?? fault;
            terminal.Complain(
                cause is OutOfMemoryException ? "the model needs more memory than there is"
                : cause is IOException ? cause.Message
                : $"internal error ({cause.GetType().Name}): {cause.Message}"
            );
            return (int)ExitCode.NoRepair;
        }
    }

    private static Either<Failure, ExitCode> Dispatch(string[] arguments, Terminal terminal)
    {
        ModelCommand[] commands = [new RepairCommand(), new AuditCommand(), new ExplainCommand()];
        var root = new Command(
            "purecorrect",
            "Finds the smallest change that makes contradictory linear constraints solvable, and proves how small it is."
        )
        {
            new HelpOption(),
            new VersionOption(),
        };
        foreach (var command in commands)
        {
            root.Add(command);
        }

        var parsed = root.Parse(
            arguments.Length > 0 ? arguments : ["--help"],
            new() { ResponseFileTokenReplacer = null }
        );
        var chosen = parsed.CommandResult.Command as ModelCommand;
        if (parsed.Errors.Count > 0)
        {
            var unknown = arguments.FirstOrDefault(word =>
                word.StartsWith("--", StringComparison.Ordinal)
                && chosen?.Options.All(option => option.Name != word.Split('=', ':')[0]) == true
            );
            return new Failure(
                $"{(unknown is null ? parsed.Errors[^1].Message.TrimEnd('.') : $"there is no option {unknown}")}; see purecorrect {chosen?.Name}{(chosen is null ? string.Empty : " ")}--help"
            );
        }

        if (parsed.Action is null && chosen is not null)
        {
            return chosen.Run(parsed, terminal);
        }

        using var text = new StringWriter();
        parsed.Invoke(new() { Output = text });
        var examples = Examples
            .Where(example => parsed.Action is HelpAction && (chosen is null || chosen.Name == example.Command))
            .SelectMany(example =>
                new[] { $"  purecorrect {example.Command} {example.Arguments}", $"      {example.Purpose}" }
            )
            .ToList();
        terminal.Print([
            .. text.ToString().TrimEnd().Split(Environment.NewLine),
            .. examples.Count > 0 ? [string.Empty, "Examples:", .. examples] : examples,
        ]);
        return arguments.Length > 0 ? ExitCode.Done : ExitCode.BadInput;
    }
}
