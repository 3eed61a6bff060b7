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
        var hasRanges = system
            .RowLower.Zip(system.RowUpper, (lower, upper) => upper - lower)
            .Any(width => width is > 0 and < double.PositiveInfinity);
        return model switch
        {
            _ when system.Lower.Concat(system.Upper).Any(double.IsFinite) => "variable bounds",
            { IntegerColumns.Count: > 0 } => "integer markers",
            { Objective: { } objective }
                when objective.Coefficients.Append(objective.Constant).Any(cost => cost != 0) => "an objective",
            _ when hasRanges => "range rows",
            _ when (long)system.RowCount * system.ColumnCount > Limits.TableCells =>
                $"more than {Limits.TableCells} cells",
            { System.RowCount: 0 } => "a model without rows",
            _ => null,
        };
    }

    /// <summary>Undoes the apostrophe that keeps a spreadsheet from running a name as a formula.</summary>
    public static string Unguarded(string name) => name is ['\'', ..] && NeedsGuard(name) ? name[1..] : name;

    public static void Write(NamedModel model, char separator, TextWriter text, List<FormatIssue> warnings)
    {
        var system = model.System;
        var rows = Names.Respell(model.RowNames, Spell, warnings);
        var columns = Names.Respell(model.VariableNames, SpellVariable, warnings);
        using var writer = Sep.New(separator)
            .Writer(options => options with { WriteHeader = false })
            .To(text, leaveOpen: true);
        WriteRow(writer, ["name", .. columns.Select(Cell), "sense", "rhs"]);
        for (var i = 0; i < rows.Length; i++)
        {
            var (sense, side) = Relation(system.RowLower[i], system.RowUpper[i]);
            var coefficients = Enumerable.Range(0, columns.Length).Select(j => Numbers.Format(system.Matrix[i, j]));
            WriteRow(writer, [Cell(rows[i]), .. coefficients, sense, Numbers.Format(side)]);
        }
    }

    private static string Spell(string name)
    {
        var plain = string.Concat(name.Trim().Select(c => char.IsControl(c) ? '_' : c));
        return plain.Length > 0 ? plain : "_";
    }

    private static string SpellVariable(string name)
    {
        var plain = Spell(name);
        return plain.ToUpperInvariant() is "NAME" or "SENSE" or "RHS" ? $"{plain}_" : plain;
    }

    private static (string Sense, double Side) Relation(double lower, double upper) =>
        lower switch
        {
            double.NegativeInfinity => ("<=", upper),
            _ when lower == upper => ("=", upper),
            _ => (">=", lower),
        };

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
