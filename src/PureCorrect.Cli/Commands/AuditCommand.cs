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
                AuditView.PrintJson(call.Terminal, result);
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
            claim => new AuditOutcome(
                Auditor.Check(call.Model.System, claim, repairedPath is null ? null : Aligned(written, call.Model)),
                claim
            )
            {
                CheckedRepairedModel = repairedPath is not null,
            },
            issue => new AuditOutcome(new(0, double.PositiveInfinity, Failure.Locate(path, issue)), null)
        );

    /// <summary>
    /// Puts rows and variables in the original's order if they have its names, as after a trip through another solver.
    /// </summary>
    private static LinearSystem Aligned(NamedModel written, NamedModel original)
    {
        static int[] Places(ValueList<string> names, ValueList<string> wanted)
        {
            var indexes = wanted.Select((name, k) => (name, k)).ToDictionary();
            return names.Count == wanted.Count && names.All(indexes.ContainsKey)
                ? [.. names.Select(name => indexes[name])]
                : [.. Enumerable.Range(0, names.Count)];
        }

        static ValueList<double> Moved(ValueList<double> values, int[] places) =>
            [.. Enumerable.Range(0, places.Length).OrderBy(k => places[k]).Select(k => values[k])];
        var system = written.System;
        var rows = Places(written.RowNames, original.RowNames);
        var columns = Places(written.VariableNames, original.VariableNames);
        return ConstraintMatrix
            .FromEntries(
                rows.Length,
                columns.Length,
                [.. system.Matrix.Entries().Select(entry => (rows[entry.Row], columns[entry.Column], entry.Value))]
            )
            .Bind(matrix =>
                LinearSystem.Create(
                    matrix,
                    Moved(system.RowLower, rows),
                    Moved(system.RowUpper, rows),
                    Moved(system.Lower, columns),
                    Moved(system.Upper, columns)
                )
            )
            .IfLeft(system);
    }

    private Either<Failure, AuditOutcome> AuditPoint(Invocation call, string path) =>
        from x in InputFile.Read(call.Terminal, path, stream => ValuesFile.ReadPoint(stream, call.Model))
        from problem in problemOptions.Problem(call)
        from best in problemOptions.Solve(call, problem, new Runner(call.Terminal))
        let isPapersProblem = problem.Settings with { Gamma = null, Rho = 0 } == new RepairSettings()
        select new AuditOutcome(Auditor.CheckPoint(problem.System, best.Certificate, x), best.Certificate)
        {
            IsPoint = true,
            Conditions = isPapersProblem
                ? Sphere
                    .Check(problem.System, x, x.Sum(value => value * value))
                    .MatchUnsafe<KktConditions?>(conditions => conditions, _ => null)
                : null,
        };
}
