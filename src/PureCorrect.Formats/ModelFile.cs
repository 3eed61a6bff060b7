using System.Text;
using LanguageExt;
using PureCorrect.Formats.Json;
using PureCorrect.Formats.Lp;
using PureCorrect.Formats.Mps;
using PureCorrect.Formats.Tables;
using PureCorrect.Formats.Text;
using PureCorrect.Formats.Workbooks;
using PureCorrect.Model;

namespace PureCorrect.Formats;

/// <summary>Reads and writes models. Streams are left open, and the machine's culture never matters.</summary>
public static class ModelFile
{
    /// <summary>Gives the format that a file name's extension stands for, looking past ".gz", or null.</summary>
    public static ModelFormat? FormatOf(string fileName) =>
        Path.GetExtension(WithoutGz(fileName)).ToUpperInvariant() switch
        {
            ".MPS" => ModelFormat.Mps,
            ".LP" or ".ILP" => ModelFormat.Lp,
            ".CSV" => ModelFormat.Csv,
            ".TSV" => ModelFormat.Tsv,
            ".JSON" => ModelFormat.Json,
            ".XLSX" => ModelFormat.Xlsx,
            _ => null,
        };

    /// <summary>Reads a model, packed or not. Without a format, it is told from the content.</summary>
    public static Either<FormatIssue, NamedModel> Read(Stream stream, ModelFormat? format = null) =>
        ReadWith(stream, new() { Format = format });

    /// <summary>Reads a model, with choices where its file leaves any.</summary>
    public static Either<FormatIssue, NamedModel> ReadWith(Stream stream, ReadOptions options) =>
        (Arguments.Given(options) ?? Arguments.Named(options.Format)) is { } fault
            ? fault
            : ReadException.Catch(() =>
                Content.Use(stream, Limits.FileBytes, content => Read(content, options), options.Cancellation)
            );

    /// <summary>
    /// Writes a model with every digit, and gives warnings about names that the format cannot spell. It writes nothing
    /// if the format cannot hold the model.
    /// </summary>
    public static Either<FormatIssue, ValueList<FormatIssue>> Write(
        NamedModel model,
        ModelFormat format,
        Stream stream
    ) =>
        (Arguments.Writable(stream) ?? CheckWritable(model, format)).Map(_ =>
        {
            var warnings = new List<FormatIssue>();
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true)
            {
                NewLine = "\n",
            };
            switch (format)
            {
                case ModelFormat.Mps:
                    MpsWriter.Write(model, writer, warnings);
                    break;
                case ModelFormat.Lp:
                    LpWriter.Write(model, writer, warnings);
                    break;
                case ModelFormat.Json:
                    JsonModel.Write(model, stream);
                    break;
                default:
                    TableWriter.Write(model, format == ModelFormat.Tsv ? '\t' : ',', writer, warnings);
                    break;
            }

            return ValueList.Create<FormatIssue>([.. warnings]);
        });

    /// <summary>
    /// Tells whether <see cref="Write"/> would take the model, so that a caller can ask before it solves.
    /// </summary>
    public static Either<FormatIssue, Unit> CheckWritable(NamedModel model, ModelFormat format)
    {
        if ((Arguments.Whole(model) ?? Arguments.Named(format)) is { } fault)
        {
            return fault;
        }

        var cause = format switch
        {
            _ when model.SetAside is [var part, ..] =>
                $"{Names.Quote(part.Name)} was set aside to read the model, so the file would lack it",
            _ when !PartsFit(model) =>
                "the names, the objective or the integer columns do not fit the size of the system",
            _ when Repeats(model.RowNames) || Repeats(model.VariableNames) =>
                "two rows or two variables have the same name",
            ModelFormat.Xlsx => "workbooks are read but not written; use .csv",
            ModelFormat.Csv or ModelFormat.Tsv when TableWriter.Loss(model) is { } loss =>
                $"a table cannot hold {loss}; use .mps, .lp or .json",
            _ => null,
        };
        return cause is null ? Unit.Default : new FormatIssue(0, cause);
    }

    private static string WithoutGz(string fileName)
    {
        ArgumentNullException.ThrowIfNull(fileName);
        return fileName.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? fileName[..^3] : fileName;
    }

    private static NamedModel Read(Content content, ReadOptions options)
    {
        var format = content.IsWorkbook
            ? ModelFormat.Xlsx
            : options.Format ?? FormatOf(content.InnerName ?? string.Empty);
        format = format == ModelFormat.Xlsx ? format : Recognised(content, format);
        if (options.Sheet is not null && format != ModelFormat.Xlsx)
        {
            throw new ReadException(0, "a sheet is chosen, but the file is no workbook");
        }

        if (options.BoundsSet is not (null or MpsSets.All) && format != ModelFormat.Mps)
        {
            throw new ReadException(0, "a BOUNDS set is chosen, but the file is not MPS");
        }

        var (model, warnings) = format switch
        {
            ModelFormat.Xlsx => (WorkbookReader.Read(content, options.Sheet), []),
            ModelFormat.Mps => Source.ByLines(content, open => MpsReader.Read(open, options)),
            ModelFormat.Lp => Source.ByLines(content, open => LpDialects.Read(open, options)),
            ModelFormat.Json => Whole(content, JsonModel.Read),
            _ => Whole(content, text => TableReader.Read(DelimitedText.Rows(text))),
        };
        return model with { Warnings = [.. warnings, .. model.Warnings] };
    }

    /// <summary>The first line is read even if the format is known, so that an empty file is called so.</summary>
    private static ModelFormat Recognised(Content content, ModelFormat? known)
    {
        var seen = Source.ByLines(content, Recognition.Of).Result;
        return known ?? seen;
    }

    private static (NamedModel Result, FormatIssue[] Warnings) Whole(Content content, Func<string, NamedModel> read)
    {
        var (text, warnings) = Source.Decode(content.AllBytes());
        return (read(text), warnings);
    }

    private static bool PartsFit(NamedModel model)
    {
        var n = model.System.ColumnCount;
        return model.RowNames.Count == model.System.RowCount
            && model.VariableNames.Count == n
            && (model.Objective?.Coefficients.Count ?? n) == n
            && model.IntegerColumns.All(j => j >= 0 && j < n);
    }

    private static bool Repeats(ValueList<string> names) => names.Distinct().Count() != names.Count;
}
