using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Lp;

/// <summary>Writes the part of the LP format that all solvers read.</summary>
internal sealed class LpWriter
{
    private const int LineWidth = 100;
    private const string NameSymbols = "!\"#$%&(),.?@_'`{}|~/";

    private readonly NamedModel model;
    private readonly TextWriter writer;
    private readonly string[] rows;
    private readonly string[] columns;

    private LpWriter(NamedModel model, TextWriter writer, List<FormatIssue> warnings)
    {
        this.model = model;
        this.writer = writer;
        rows = Names.Respell(model.RowNames, Spell, warnings);
        columns = Names.Respell(model.VariableNames, SpellVariable, warnings);
    }

    public static void Write(NamedModel model, TextWriter writer, List<FormatIssue> warnings) =>
        new LpWriter(model, writer, warnings).WriteAll();

    private static string SpellVariable(string name) =>
        Spell(name.StartsWith(RangeVariables.Prefix, StringComparison.Ordinal) ? $"_{name}" : name);

    private static string Spell(string name)
    {
        var plain = string.Concat(name.Select(Spell));
        var startsBadly = plain is [] or ['.' or '(' or '/' or (>= '0' and <= '9'), ..];
        var isReserved = LpKeywords.IsKeyword(plain) || plain.Equals("nan", StringComparison.OrdinalIgnoreCase);
        return startsBadly || isReserved ? $"_{plain}" : plain;
    }

    private static char Spell(char c) =>
        c switch
        {
            '[' => '(',
            ']' => ')',
            _ when char.IsAsciiLetterOrDigit(c) || NameSymbols.Contains(c) => c,
            _ => '_',
        };

    private static string Term(double value, string name)
    {
        var sign = value < 0 ? '-' : '+';
        var isBareName = Math.Abs(value) == 1 && name.Length > 0;
        return isBareName ? $"{sign} {name}" : $"{sign} {Numbers.Format(Math.Abs(value))} {name}".TrimEnd();
    }

    private static string Bound(string name, double lower, double upper) =>
        (double.IsFinite(lower), double.IsFinite(upper)) switch
        {
            _ when lower == upper => $"{name} = {Numbers.Format(lower)}",
            (_, true) => $"{Numbers.Format(lower)} <= {name} <= {Numbers.Format(upper)}",
            (true, _) => $"{name} >= {Numbers.Format(lower)}",
            _ => $"{name} free",
        };

    private static string RangeVariable(int row) => $"{RangeVariables.Prefix}{row + 1}";

    private void WriteAll()
    {
        if (model.Name.Length > 0)
        {
            writer.WriteLine($"\\ {string.Concat(model.Name.Where(c => !char.IsControl(c)))}");
        }

        WriteObjective();
        WriteRows();
        WriteSection("Bounds", [.. Bounds()]);
        WriteSection("Generals", [.. model.IntegerColumns.Select(j => columns[j])]);
        writer.WriteLine("End");
    }

    /// <summary>
    /// The objective names every variable, zeros too, because first mention is what fixes their order.
    /// </summary>
    private void WriteObjective()
    {
        var objective = model.Objective;
        var label = Names.Unique(Spell(objective?.Name ?? "obj"), [.. rows]);
        var costs = columns.Select((name, j) => Term(objective?.Coefficients[j] ?? 0, name));
        string[] constant = objective is { Constant: not 0 } ? [Term(objective.Constant, string.Empty)] : [];
        writer.WriteLine(objective?.Maximize == true ? "Maximize" : "Minimize");
        WriteWrapped([$"{label}:", .. costs, .. constant]);
    }

    private void WriteRows()
    {
        writer.WriteLine("Subject To");
        var entries = model.System.Matrix.Entries().ToLookup(entry => entry.Row);
        for (var i = 0; i < rows.Length; i++)
        {
            var terms = entries[i].Select(entry => Term(entry.Value, columns[entry.Column]));
            WriteWrapped([$"{rows[i]}:", .. terms.DefaultIfEmpty(Term(0, columns[0])), Ending(i)]);
        }
    }

    private bool IsRange(int row)
    {
        var (lower, upper) = (model.System.RowLower[row], model.System.RowUpper[row]);
        return lower != upper && double.IsFinite(lower) == double.IsFinite(upper);
    }

    private string Ending(int row) =>
        (model.System.RowLower[row], model.System.RowUpper[row]) switch
        {
            _ when IsRange(row) => $"- {RangeVariable(row)} = 0",
            (double.NegativeInfinity, var upper) => $"<= {Numbers.Format(upper)}",
            (var lower, double.PositiveInfinity) => $">= {Numbers.Format(lower)}",
            var (_, side) => $"= {Numbers.Format(side)}",
        };

    private IEnumerable<string> Bounds()
    {
        var system = model.System;
        var ofVariables =
            from j in Enumerable.Range(0, columns.Length)
            where system.Lower[j] != 0 || double.IsFinite(system.Upper[j])
            select Bound(columns[j], system.Lower[j], system.Upper[j]);
        var ofRanges =
            from i in Enumerable.Range(0, rows.Length)
            where IsRange(i)
            select Bound(RangeVariable(i), system.RowLower[i], system.RowUpper[i]);
        return ofVariables.Concat(ofRanges);
    }

    private void WriteSection(string title, List<string> lines)
    {
        if (lines.Count > 0)
        {
            writer.WriteLine(title);
        }

        foreach (var line in lines)
        {
            writer.WriteLine($" {line}");
        }
    }

    private void WriteWrapped(IEnumerable<string> pieces)
    {
        var used = 0;
        foreach (var piece in pieces)
        {
            var wraps = used > 0 && used + piece.Length > LineWidth;
            writer.Write(wraps ? "\n   " : " ");
            writer.Write(piece);
            used = (wraps ? 3 : used + 1) + piece.Length;
        }

        writer.WriteLine();
    }
}
