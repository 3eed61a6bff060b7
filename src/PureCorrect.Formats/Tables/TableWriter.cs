using nietras.SeparatedValues;
using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Tables;

/// <summary>Writes a model as a table with name, sense and rhs columns.</summary>
internal static class TableWriter
{
    private const string FormulaStarts = "=+-@#";

    /// <summary>Names what a table would lose of the model, or gives null.</summary>
    public static string? Loss(NamedModel model)
    {
        var system = model.System;
        return system.Lower.Concat(system.Upper).Any(double.IsFinite) ? "variable bounds"
            : model.IntegerColumns.Count > 0 ? "integer markers"
            : model.Objective is { } objective
            && (objective.Constant != 0 || objective.Coefficients.Any(cost => cost != 0))
                ? "an objective"
            : system.RowLower.Where((lower, i) => system.RowUpper[i] - lower is > 0 and < double.PositiveInfinity).Any()
                ? "range rows"
            : (long)system.RowCount * system.ColumnCount > Limits.TableCells ? $"more than {Limits.TableCells} cells"
            : system.RowCount == 0 ? "a model without rows"
            : null;
    }

    /// <summary>Undoes the apostrophe that keeps a spreadsheet from running a name as a formula.</summary>
    public static string Unguarded(string name) => name is ['\'', ..] && NeedsGuard(name) ? name[1..] : name;

    public static void Write(NamedModel model, char separator, TextWriter text, List<FormatIssue> warnings)
    {
        static string Spell(string name) =>
            string.Concat(name.Trim().Select(c => char.IsControl(c) ? '_' : c)) is { Length: > 0 } plain ? plain : "_";
        var (system, rows) = (model.System, Names.Respell(model.RowNames, Spell, warnings));
        var columns = Names.Respell(
            model.VariableNames,
            name =>
                Spell(name) is var plain && plain.ToUpperInvariant() is "NAME" or "SENSE" or "RHS"
                    ? $"{plain}_"
                    : plain,
            warnings
        );
        using var writer = Sep.New(separator)
            .Writer(options => options with { WriteHeader = false })
            .To(text, leaveOpen: true);
        WriteRow(writer, ["name", .. columns.Select(Cell), "sense", "rhs"]);
        for (var i = 0; i < rows.Length; i++)
        {
            var (lower, upper) = (system.RowLower[i], system.RowUpper[i]);
            var (sense, side) =
                lower == upper ? ("=", upper)
                : double.IsFinite(lower) ? (">=", lower)
                : ("<=", upper);
            WriteRow(
                writer,
                [
                    Cell(rows[i]),
                    .. Enumerable.Range(0, columns.Length).Select(j => Numbers.Format(system.Matrix[i, j])),
                    sense,
                    Numbers.Format(side),
                ]
            );
        }
    }

    private static bool NeedsGuard(string name) =>
        name.TrimStart('\'') is [var first, ..] && FormulaStarts.Contains(first);

    /// <summary>
    /// Quotes a name that holds any of the separators, since a reader has to guess which one is in use.
    /// </summary>
    private static string Cell(string name)
    {
        var guarded = NeedsGuard(name) ? $"'{name}" : name;
        return guarded.AsSpan().ContainsAny(",;|\"") ? $"\"{guarded.Replace("\"", "\"\"")}\"" : guarded;
    }

    private static void WriteRow(SepWriter writer, string[] cells)
    {
        using var row = writer.NewRow();
        for (var k = 0; k < cells.Length; k++)
        {
            row[k].Set(cells[k]);
        }
    }
}
