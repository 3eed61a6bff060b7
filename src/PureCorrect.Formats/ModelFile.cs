using System.Text;
using LanguageExt;
using PureCorrect.Formats.Json;
using PureCorrect.Formats.Lp;
using PureCorrect.Formats.Mps;
using PureCorrect.Formats.Tables;
using PureCorrect.Formats.Text;
using PureCorrect.Model;

namespace PureCorrect.Formats;

/// <summary>Reads and writes models. Streams are left open, and the machine's culture never matters.</summary>
public static class ModelFile
{
    /// <summary>Gives the format that a file name's extension stands for, looking past ".gz", or null.</summary>
    public static ModelFormat? FormatOf(string fileName) =>
        Path.GetExtension(fileName.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? fileName[..^3] : fileName)
            .ToUpperInvariant() switch
        {
            ".MPS" => ModelFormat.Mps,
            ".LP" => ModelFormat.Lp,
            ".CSV" => ModelFormat.Csv,
            ".TSV" => ModelFormat.Tsv,
            ".JSON" => ModelFormat.Json,
            ".XLSX" => ModelFormat.Xlsx,
            _ => null,
        };

    /// <summary>Reads a model, gzipped or not. Without a format, it is told from the content.</summary>
    public static Either<FormatIssue, NamedModel> Read(Stream stream, ModelFormat? format = null) =>
        ReadException.Catch(() =>
        {
            var bytes = Source.Bytes(stream, Limits.FileBytes);
            if (format == ModelFormat.Xlsx || WorkbookReader.IsWorkbook(bytes))
            {
                return WorkbookReader.Read(bytes);
            }

            var (text, warnings) = Source.Decode(bytes);
            var model = (format ?? Recognise(text)) switch
            {
                ModelFormat.Mps => MpsReader.Read(text),
                ModelFormat.Lp => LpReader.Read(text),
                ModelFormat.Json => JsonModel.Read(text),
                _ => TableReader.Read(DelimitedText.Rows(text)),
            };
            return model with { Warnings = [.. warnings, .. model.Warnings] };
        });

    /// <summary>
    /// Writes a model with every digit, and gives warnings about names that the format cannot spell. It writes nothing
    /// if the format cannot hold the model.
    /// </summary>
    public static Either<FormatIssue, ValueList<FormatIssue>> Write(
        NamedModel model,
        ModelFormat format,
        Stream stream
    ) =>
        CheckWritable(model, format)
            .Map(_ =>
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
        var cause = format switch
        {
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

    private static bool PartsFit(NamedModel model)
    {
        var n = model.System.ColumnCount;
        return model.RowNames.Count == model.System.RowCount
            && model.VariableNames.Count == n
            && (model.Objective?.Coefficients.Count ?? n) == n
            && model.IntegerColumns.All(j => j >= 0 && j < n);
    }

    private static bool Repeats(ValueList<string> names) => names.Distinct().Count() != names.Count;

    private static ModelFormat Recognise(string text)
    {
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (line.Trim() is [not '*', ..] content)
            {
                return FormatOfFirstLine(content);
            }
        }

        return ModelFormat.Csv;
    }

    private static ModelFormat FormatOfFirstLine(ReadOnlySpan<char> line)
    {
        var blank = line.IndexOfAny(" \t");
        var word = (blank < 0 ? line : line[..blank]).ToString().ToUpperInvariant();
        var isTableHeader = line.TrimEnd(",;\t\" ").EndsWith("rhs", StringComparison.OrdinalIgnoreCase);
        return word switch
        {
            ['{', ..] => ModelFormat.Json,
            ['\\', ..] => ModelFormat.Lp,
            _ when isTableHeader => ModelFormat.Csv,
            "NAME" or "ROWS" or "OBJSENSE" => ModelFormat.Mps,
            _ when LpKeywords.OpensModel(word.TrimEnd(':')) => ModelFormat.Lp,
            _ => ModelFormat.Csv,
        };
    }
}
