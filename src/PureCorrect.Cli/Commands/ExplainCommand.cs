using LanguageExt;
using PureCorrect.Cli.Files;
using PureCorrect.Cli.Shell;
using PureCorrect.Cli.Views;
using PureCorrect.Diagnosis;
using PureCorrect.Formats;
using PureCorrect.Model;

namespace PureCorrect.Cli.Commands;

internal sealed class ExplainCommand : ModelCommand
{
    private readonly PatternOption protect = new(
        "--protect",
        "row",
        "Rows to take as given: the conflict names few others; repeatable"
    );

    private readonly System.CommandLine.Option<string> output = new("--output")
    {
        HelpName = "FILE",
        Description = "Write the conflict as a model, in the format of the extension",
    };

    private readonly System.CommandLine.Option<string> certificate = new("--certificate")
    {
        HelpName = "FILE",
        Description = "Write a proof of the conflict, as JSON",
    };

    public ExplainCommand()
        : base("explain", "Name one irreducible conflict: rows and bounds that cannot all hold, though any fewer can.")
    {
        Add(protect);
        Add(output);
        Add(certificate);
    }

    protected override Either<Failure, ExitCode> Run(Invocation call) =>
        from protectedRows in protect.Match(call, call.Model.RowNames)
        let path = call.Parsed.GetValue(output)
        from writable in OutputFile.Check([path, call.Parsed.GetValue(certificate)], [call.Path])
        from fits in OutputFile.CheckFormat(path, call.Model with { Objective = null, IntegerColumns = [] })
        from found in call.Named(
            Problem
                .Create(call.Model.System, new() { ProtectedRows = protectedRows })
                .Bind(problem => EngineCall.Run(new(call.Terminal), null, engine => Diagnoser.Explain(problem, engine)))
        )
        let conflict = found.MatchUnsafe<Conflict?>(conflict => conflict, () => null)
        from code in Show(call, conflict, protectedRows, path)
        from proved in call.Parsed.GetValue(certificate) is { } proofPath
            ? Prove(call, conflict, proofPath)
            : Unit.Default
        select code;

    private static Either<Failure, Unit> Prove(Invocation call, Conflict? conflict, string path) =>
        conflict is null
            ? OutputFile.WriteCertificate(call.Terminal, path, null)
            : call.Named(
                    EngineCall.Run(new(call.Terminal), null, engine =>
                        Diagnoser.Prove(call.Model.System, conflict, engine)
                    )
                )
                .Bind(proof => OutputFile.WriteCertificate(call.Terminal, path, proof));

    private static Either<Failure, ExitCode> Show(
        Invocation call,
        Conflict? conflict,
        ValueList<int> protectedRows,
        string? path
    )
    {
        if (call.WantsJson)
        {
            ConflictView.PrintJson(call.Terminal, call.Model, conflict, protectedRows);
        }
        else
        {
            call.Terminal.Print(ConflictView.Lines(call.Model, conflict, protectedRows));
        }

        if (conflict is null && path is not null)
        {
            call.Terminal.Complain($"warning: {path}: not written, since there is no conflict");
        }

        return conflict is null || path is null
            ? ExitCode.Done
            : call.Named(AsModel(call.Model, conflict))
                .Bind(model => OutputFile.WriteModel(call.Terminal, path, model))
                .Map(_ => ExitCode.Done);
    }

    /// <summary>
    /// Keeps the conflict's rows and the variables that they use, each free but for the conflict's bounds.
    /// </summary>
    private static Either<SolverError, NamedModel> AsModel(NamedModel model, Conflict conflict)
    {
        var system = model.System;
        var rows = conflict.Rows.Select((row, k) => (row, k)).ToDictionary();
        var bounds = conflict.Bounds.ToHashSet();
        var entries = system.Matrix.Entries().Where(entry => rows.ContainsKey(entry.Row)).ToList();
        var columns = entries
            .Select(entry => entry.Column)
            .Union(bounds.Select(bound => bound.Column))
            .Order()
            .DefaultIfEmpty(0)
            .ToList();
        return from matrix in ConstraintMatrix.FromEntries(
                rows.Count,
                columns.Count,
                [.. entries.Select(entry => (rows[entry.Row], columns.BinarySearch(entry.Column), entry.Value))]
            )
            from part in LinearSystem.Create(
                matrix,
                [.. conflict.Rows.Select(row => system.RowLower[row])],
                [.. conflict.Rows.Select(row => system.RowUpper[row])],
                [.. columns.Select(j => bounds.Contains(new(j, false)) ? system.Lower[j] : double.NegativeInfinity)],
                [.. columns.Select(j => bounds.Contains(new(j, true)) ? system.Upper[j] : double.PositiveInfinity)]
            )
            select new NamedModel(
                part,
                [.. conflict.Rows.Select(row => model.RowNames[row])],
                [.. columns.Select(j => model.VariableNames[j])]
            )
            {
                Name = "conflict",
            };
    }
}
