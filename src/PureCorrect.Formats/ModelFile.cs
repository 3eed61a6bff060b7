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
                if (format == ModelFormat.Mps)
                {
                    MpsWriter.Write(model, writer, warnings);
                }
                else if (format == ModelFormat.Lp)
                {
                    LpWriter.Write(model, writer, warnings);
                }
                else if (format == ModelFormat.Json)
                {
                    JsonModel.Write(model, stream);
                }
                else
                {
                    TableWriter.Write(model, format == ModelFormat.Tsv ? '\t' : ',', writer, warnings);
                }

                return ValueList.Create<FormatIssue>([.. warnings]);
            });

    /// <summary>
    /// Tells whether <see cref="Write"/> would take the model, so that a caller can ask before it solves.
    /// </summary>
    public static Either<FormatIssue, Unit> CheckWritable(NamedModel model, ModelFormat format)
    {
        var (m, n) = (model.System.RowCount, model.System.ColumnCount);
        var cause =
            model.RowNames.Count != m
            || model.VariableNames.Count != n
            || (model.Objective?.Coefficients.Count ?? n) != n
            || model.IntegerColumns.Any(j => j < 0 || j >= n)
                ? "the names, the objective or the integer columns do not fit the size of the system"
            : model.RowNames.Distinct().Count() != m || model.VariableNames.Distinct().Count() != n
                ? "two rows or two variables have the same name"
            : format == ModelFormat.Xlsx ? "workbooks are read but not written; use .csv"
            : format is ModelFormat.Csv or ModelFormat.Tsv && TableWriter.Loss(model) is { } loss
                ? $"a table cannot hold {loss}; use .mps, .lp or .json"
            : null;
        return cause is null ? Unit.Default : new FormatIssue(0, cause);
    }

    private static ModelFormat Recognise(string text)
    {
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            var content = line.Trim();
            if (content.IsEmpty || content[0] == '*')
            {
                continue;
            }

            var word = content[..(content.IndexOfAny(" \t") is >= 0 and var end ? end : content.Length)]
                .ToString()
                .ToUpperInvariant();
            var isHeader = content.TrimEnd(",;\t\" ").EndsWith("rhs", StringComparison.OrdinalIgnoreCase);
            return content[0] == '{' ? ModelFormat.Json
                : word is "NAME" or "ROWS" or "OBJSENSE" && !isHeader ? ModelFormat.Mps
                : content[0] == '\\' || (LpKeywords.OpensModel(word.TrimEnd(':')) && !isHeader) ? ModelFormat.Lp
                : ModelFormat.Csv;
        }

        return ModelFormat.Csv;
    }
}
