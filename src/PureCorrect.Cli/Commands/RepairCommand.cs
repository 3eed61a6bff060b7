using System.Diagnostics;
using System.Text;
using LanguageExt;
using PureCorrect.Cli.Files;
using PureCorrect.Cli.Report;
using PureCorrect.Cli.Shell;
using PureCorrect.Cli.Views;
using PureCorrect.Formats;
using PureCorrect.Model;
using FileOption = System.CommandLine.Option<string>;

namespace PureCorrect.Cli.Commands;

internal sealed class RepairCommand : ModelCommand
{
    private readonly ProblemOptions problemOptions = new();
    private readonly FileOption output = new("--output")
    {
        HelpName = "FILE",
        Description = "Write the repaired model, in the format of the extension",
    };

    private readonly FileOption certificate = new("--certificate")
    {
        HelpName = "FILE",
        Description = "Write the certificate, as JSON",
    };

    private readonly FileOption report = new("--report")
    {
        HelpName = "FILE.html",
        Description = "Write a self-contained page",
    };

    public RepairCommand()
        : base("repair", "Find the smallest change that makes the model solvable.")
    {
        foreach (var option in (System.CommandLine.Option[])[.. problemOptions.All, output, certificate, report])
        {
            Add(option);
        }
    }

    protected override Either<Failure, ExitCode> Run(Invocation call)
    {
        var paths = new Paths(
            call.Parsed.GetValue(output),
            call.Parsed.GetValue(certificate),
            call.Parsed.GetValue(report)
        );
        return from problem in problemOptions.Problem(call)
            from writable in OutputFile.Check(
                [paths.Output, paths.Certificate, paths.Report],
                [call.Path, problemOptions.WeightsPath(call)]
            )
            from fits in OutputFile.CheckFormat(paths.Output, call.Model)
            from sparse in CheckFill(paths.Output, problem)
            from code in Repair(call, problem, paths)
            select code;
    }

    /// <summary>Nobody knows before the solve which rows will change, so this assumes that all may.</summary>
    private static Either<Failure, Unit> CheckFill(string? path, Problem problem)
    {
        var (system, settings) = (problem.System, problem.Settings);
        if (path is null || settings.Change != ChangeMode.All)
        {
            return Unit.Default;
        }

        var flexibleRows = system.RowCount - settings.ProtectedRows.Count;
        var flexibleColumns = system.ColumnCount - settings.FrozenColumns.Count;
        var fill = (long)flexibleRows * flexibleColumns - system.Matrix.Entries().LongCount();
        var cause =
            $"with --change all the repaired model could gain {fill:N0} nonzeros, "
            + $"too dense to write (the limit is {Model.Repair.FillLimit:N0})";
        return fill <= Model.Repair.FillLimit
            ? Unit.Default
            : new Failure(
                $"{path}: {cause}; use --change nonzeros or rhs, or keep the repair with --certificate alone"
            );
    }

    private Either<Failure, ExitCode> Repair(Invocation call, Problem problem, Paths paths)
    {
        var (runner, clock) = (new Runner(call.Terminal), Stopwatch.StartNew());
        return problemOptions
            .Solve(call, problem, runner)
            .Bind(repair =>
            {
                var seconds = clock.Elapsed.TotalSeconds;

                // One file that fails must cost neither the others nor the verdict.
                Either<Failure, Unit>[] written =
                [
                    paths.Certificate is null
                        ? Unit.Default
                        : OutputFile.Write(paths.Certificate, stream =>
                            CertificateFile.Write(repair.Certificate, stream)
                        ),
                    paths.Output is null
                        ? Unit.Default
                        : call.Named(repair.RepairedSystem())
                            .Bind(system =>
                                OutputFile.WriteModel(call.Terminal, paths.Output, call.Model with { System = system })
                            ),
                    paths.Report is null ? Unit.Default : WriteReport(call, repair, runner, paths.Report),
                ];
                if (call.WantsJson)
                {
                    RepairJson.Print(call.Terminal, call.Model, repair, seconds);
                }
                else
                {
                    call.Terminal.Print(RepairText.Lines(call.Model, repair));
                }

                return Array.Find(written, result => result.IsLeft) is { IsLeft: true } failed
                    ? failed.Map(_ => ExitCode.Done)
                    : ExitCode.Done;
            });
    }

    private static Either<Failure, Unit> WriteReport(Invocation call, Repair repair, Runner runner, string path)
    {
        var page = HtmlReport.Page(Path.GetFileName(call.Path), call.Model, repair, CostCurve.Trace(repair, runner));
        return OutputFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(page)));
    }

    private sealed record Paths(string? Output, string? Certificate, string? Report);
}
