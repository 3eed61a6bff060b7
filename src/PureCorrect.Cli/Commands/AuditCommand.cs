using System.CommandLine;
using LanguageExt;
using PureCorrect.Audit;
using PureCorrect.Cli.Files;
using PureCorrect.Cli.Shell;
using PureCorrect.Cli.Views;
using PureCorrect.Formats;
using PureCorrect.Model;
using PureCorrect.Paper;
using FileOption = System.CommandLine.Option<string>;

namespace PureCorrect.Cli.Commands;

internal sealed class AuditCommand : ModelCommand
{
    private readonly Argument<string> certificate = new("CERTIFICATE")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "The certificate of a repair of this model",
    };

    private readonly FileOption repaired = new("--repaired")
    {
        HelpName = "FILE",
        Description = "Also check that this model is the certified repair",
    };

    private readonly FileOption point = new("--point")
    {
        HelpName = "FILE",
        Description = "In place of a certificate: measure this x against the problem that the options below define",
    };

    private readonly ProblemOptions problemOptions = new();

    public AuditCommand()
        : base("audit", "Check a certificate, or measure another solver's point.")
    {
        Add(certificate);
        foreach (var option in (System.CommandLine.Option[])[repaired, point, .. problemOptions.All])
        {
            Add(option);
        }
    }

    protected override Either<Failure, ExitCode> Run(Invocation call)
    {
        var stray = Array.Find(problemOptions.All, option => call.Parsed.GetResult(option) is { Implicit: false });
        var outcome = (
            call.Parsed.GetValue(certificate),
            call.Parsed.GetValue(point),
            call.Parsed.GetValue(repaired)
        ) switch
        {
            ({ }, null, _) when stray is not null => new Failure(
                $"a certificate states its own settings, so {stray.Name} goes only with --point"
            ),
            ({ } path, null, var repairedPath) => AuditCertificate(call, path, repairedPath),
            (null, { } path, null) => AuditPoint(call, path),
            _ => new Failure(
                "give either a certificate, with or without --repaired, or --point; see purecorrect audit --help"
            ),
        };
        return outcome.Map(result =>
        {
            if (call.WantsJson)
            {
                AuditView.PrintJson(call.Terminal, call.Model, result);
            }
            else
            {
                call.Terminal.Print(AuditView.Lines(call.Model, result));
            }

            return result.Report.IsValid ? ExitCode.Done : ExitCode.Rejected;
        });
    }

    /// <summary>
    /// A certificate that cannot be read proves nothing, which is a rejection rather than a usage error.
    /// </summary>
    private static Either<Failure, AuditOutcome> AuditCertificate(Invocation call, string path, string? repairedPath) =>
        from read in InputFile.Open(call.Terminal, path, CertificateFile.Read)
        from written in repairedPath is null ? call.Model : InputFile.Model(call.Terminal, repairedPath)
        select read.Match(
            claim => Audit(call.Model, claim, repairedPath is null ? null : new(written, call.Model)),
            issue => new AuditOutcome(new(0, double.PositiveInfinity, Failure.Locate(path, issue)), null)
        );

    private static AuditOutcome Audit(NamedModel model, Certificate certificate, WrittenModel? written)
    {
        var report = Auditor.Check(model.System, certificate, written?.System());
        return new(report with { Reason = report.Reason ?? written?.OtherDifference() }, certificate)
        {
            CheckedRepairedModel = written is not null,
            Witness = Auditor.Measure(model.System, certificate),
        };
    }

    private Either<Failure, AuditOutcome> AuditPoint(Invocation call, string path) =>
        from x in InputFile.Read(call.Terminal, path, stream => ValuesFile.ReadPoint(stream, call.Model))
        from problem in problemOptions.Problem(call)
        from best in problemOptions.Solve(call, problem, new Runner(call.Terminal))
        let isPapersProblem = problem.Settings with { Gamma = null, Rho = 0 } == new RepairSettings()
        select new AuditOutcome(Auditor.CheckPoint(problem.System, best.Certificate, x), best.Certificate)
        {
            IsPoint = true,
            Witness = Auditor.Measure(problem.System, best.Certificate with { Witness = x }),
            Conditions = isPapersProblem
                ? Sphere
                    .Check(problem.System, x, x.Sum(value => value * value))
                    .MatchUnsafe<KktConditions?>(conditions => conditions, _ => null)
                : null,
        };
}
