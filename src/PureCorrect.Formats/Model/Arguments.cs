using System.Runtime.CompilerServices;
using PureCorrect.Model;

namespace PureCorrect.Formats;

/// <summary>The checks at the door. Each gives null when all is well.</summary>
internal static class Arguments
{
    public static FormatIssue? Given(object? value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Checks.Given(value, name) is { } error ? new(0, error.Message) : null;

    public static FormatIssue? Readable(Stream? stream) =>
        stream is { CanRead: false } ? new(0, "the stream cannot be read") : Given(stream);

    public static FormatIssue? Writable(Stream? stream) =>
        stream is { CanWrite: false } ? new(0, "the stream cannot be written") : Given(stream);

    public static FormatIssue? Named(ModelFormat? format) =>
        format is null or (>= ModelFormat.Mps and <= ModelFormat.Xlsx)
            ? null
            : new(0, $"the format is {format}, but must be a named format");

    public static FormatIssue? Whole(NamedModel? model)
    {
        var error = Checks.Given(model)
            ?? Checks.Given(model!.System)
            ?? Checks.Given(model.Name)
            ?? Checks.Given(model.IntegerColumns)
            ?? Checks.AllGiven(model.RowNames)
            ?? Checks.AllGiven(model.VariableNames)
            ?? (
                model.Objective is { } objective
                    ? Checks.Given(objective.Name) ?? Checks.Given(objective.Coefficients)
                    : null
            );
        return error is null ? null : new(0, error.Message);
    }
}
