using LanguageExt;
using PureCorrect.Cli.Files;
using PureCorrect.Cli.Views;
using PureCorrect.Diagnosis;
using PureCorrect.Formats;
using PureCorrect.Model;

namespace PureCorrect.Cli.Commands;

/// <summary>The options that find a cause by a baseline, and that put one right.</summary>
internal sealed class CauseOptions
{
    private readonly System.CommandLine.Option<string> baseline = new("--baseline")
    {
        HelpName = "FILE",
        Description = "A version of the model that solved. The causes are then the fewest changes since it to undo",
    };

    private readonly System.CommandLine.Option<string> apply = new("--apply")
    {
        HelpName = "N",
        Description = "Have --output write the model with cause N put right, in place of the repair",
    };

    public CauseOptions() =>
        apply.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && Parse(token.Value) is null)
            {
                result.AddError($"--apply takes the number of a cause, from 1, not '{token.Value}'");
            }
        });

    public System.CommandLine.Option[] All => [baseline, apply];

    public string? BaselinePath(Invocation call) => call.Parsed.GetValue(baseline);

    public int? Applied(Invocation call) => Parse(call.Parsed.GetValue(apply));

    public Either<Failure, Unit> Check(Invocation call, bool hasOutput) =>
        (Applied(call), hasOutput, BaselinePath(call)) switch
        {
            (not null, false, _) => new Failure("--apply needs --output FILE to write the model to"),
            (_, _, "-") when call.Path == "-" => new Failure(
                "the model and its baseline cannot both come from standard input"
            ),
            _ => Unit.Default,
        };

    /// <summary>The baseline is read like the model, but may be in another format.</summary>
    public Either<Failure, DiagnosisSettings> WithBaseline(Invocation call, DiagnosisSettings settings) =>
        BaselinePath(call) is { } path
            ? InputFile
                .Model(
                    call.Terminal,
                    path,
                    call.Reading with
                    {
                        Format = ModelFile.FormatOf(path) ?? call.Reading.Format,
                    }
                )
                .Map(read => settings with { Baseline = read.ToLinearModel() })
            : settings;

    public static Either<Failure, NamedModel> Edited(NamedModel model, Findings findings, int number)
    {
        if (number > findings.Causes.Count)
        {
            var found = findings.Causes.Count == 0 ? "none was found" : $"the last is {findings.Causes.Count}";
            return new Failure($"there is no cause {number} to apply: {found}, so no model is written");
        }

        var edited = findings.Causes[number - 1].EditedModel();
        return model with
        {
            System = edited.System,
            RowNames = edited.RowNames,
            VariableNames = edited.VariableNames,
            IntegerColumns = edited.IntegerColumns,
            Objective = model.Objective is { } objective
                ? objective with
                {
                    Coefficients = InSense(edited.Costs, objective),
                }
                : null,
        };
    }

    private static ValueList<double> InSense(ValueList<double> costs, LinearObjective objective) =>
        objective.Maximize ? [.. costs.Select(cost => 0 - cost)] : costs;

    private static int? Parse(string? text) => int.TryParse(text, out var number) && number > 0 ? number : null;
}
