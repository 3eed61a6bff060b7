using System.Diagnostics;
using LanguageExt;
using PureCorrect.Cli.Report;
using PureCorrect.Cli.Shell;
using PureCorrect.Cli.Views;
using PureCorrect.Diagnosis;

namespace PureCorrect.Cli.Commands;

internal sealed class DiagnoseCommand : ModelCommand
{
    /// <summary>The time for the reasons on the page of a repair.</summary>
    private const double BriefSeconds = 3;

    private readonly RowOptions rows = new();
    private readonly OutputOptions outputs = new();
    private readonly CauseOptions causes = new();
    private readonly ChoiceOption integers = new(
        "--integers",
        "Whether x must be whole where the model says so [default: keep]",
        "keep",
        "relax"
    );

    private readonly NumberOption timeLimit = new(
        "--time-limit",
        "S",
        "Search for up to S seconds [default: about ten, and more on a large model]"
    );

    public DiagnoseCommand()
        : base("diagnose", "Say why the model is infeasible, and which statement or number is probably wrong.")
    {
        foreach (
            var option in (System.CommandLine.Option[])
                [rows.Protect, rows.Only, rows.Priority, integers, timeLimit, .. causes.All, .. outputs.All]
        )
        {
            Add(option);
        }
    }

    protected override bool SetsAside => true;

    /// <summary>Gives the reasons behind a repair, or null where the engine cannot.</summary>
    public static DiagnosisSummary? Briefly(Invocation call, RepairRequest request, Runner runner)
    {
        var settings = new DiagnosisSettings
        {
            ProtectedRows = request.Problem.Settings.ProtectedRows,
            RelaxesIntegers = !request.KeepsIntegers,
        };
        return Diagnose(call, settings, runner, BriefSeconds).MatchUnsafe<DiagnosisSummary?>(found => found, _ => null);
    }

    protected override Either<Failure, ExitCode> Run(Invocation call) =>
        from protectedRows in rows.ProtectedRows(call)
        from priorities in rows.Priorities(call)
        let isWritten = outputs.ModelPath(call) is not null
        from usable in causes.Check(call, isWritten)
        from writable in outputs.Check(call, causes.BaselinePath(call))
        from settings in causes.WithBaseline(
            call,
            new()
            {
                ProtectedRows = protectedRows,
                Priorities = priorities,
                RelaxesIntegers = call.Parsed.GetValue(integers) == "relax",
                NeedsRepair = isWritten && causes.Applied(call) is null,
            }
        )
        from diagnosis in Diagnose(call, settings, new(call.Terminal), timeLimit.Number(call.Parsed))
        from code in Show(call, diagnosis)
        select code;

    private static Either<Failure, DiagnosisSummary> Diagnose(
        Invocation call,
        DiagnosisSettings settings,
        Runner runner,
        double? seconds
    )
    {
        var clock = Stopwatch.StartNew();
        var found = EngineCall.Run(runner, seconds, engine =>
            Diagnoser.Diagnose(call.Model.ToLinearModel(), settings, engine)
        );
        return call.Named(found)
            .Map(findings =>
                settings.NeedsRepair
                    ? findings with
                    {
                        Repair = findings.Repair.Map(repair =>
                            OutputMargin.Of(call, runner, repair, seconds - clock.Elapsed.TotalSeconds)
                        ),
                    }
                    : findings
            )
            .Map(findings => new DiagnosisSummary(
                call.Model,
                call.Path,
                findings,
                !settings.RelaxesIntegers,
                clock.Elapsed.TotalSeconds
            )
            {
                HasBaseline = settings.Baseline is not null,
            });
    }

    /// <summary>The proof that a model is consistent is a repair that moves nothing.</summary>
    private Either<Failure, ExitCode> Show(Invocation call, DiagnosisSummary diagnosis)
    {
        var findings = diagnosis.Findings;
        var isProvedConsistent = findings.Status == Feasibility.Consistent && !SetAsideView.HasConstraints(call.Model);
        var proof = isProvedConsistent ? diagnosis.Repair?.Certificate : findings.Certificate;
        var written = outputs.Write(
            call,
            proof,
            () =>
                causes.Applied(call) is { } number
                    ? CauseOptions.Edited(call.Model, findings, number)
                    : call.Named(findings.Repair.Map(repair => call.Model with { System = repair.RepairedSystem() })),
            () => DiagnosisPage.Of(Path.GetFileName(call.Path), diagnosis)
        );
        if (call.WantsJson)
        {
            JsonOutput.Print(call.Terminal, json => DiagnosisJson.Write(json, diagnosis));
        }
        else
        {
            call.Terminal.Print(DiagnosisText.Lines(diagnosis));
        }

        return written;
    }
}
