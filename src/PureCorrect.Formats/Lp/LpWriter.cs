using PureCorrect.Formats.Gathering;
using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Lp;

/// <summary>Writes the part of the LP format that all solvers read.</summary>
internal sealed class LpWriter
{
    private const int LineWidth = 100;
    private const string NameSymbols = "!\"#$%&(),.?@_'`{}|~";

    /// <summary>glpsol reads no longer name.</summary>
    private const int LongestName = 255;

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
        if (rows.Length == 0)
        {
            warnings.Add(new(0, "the model has no rows, and glpsol refuses such an LP file; it reads .mps"));
        }
    }

    private double Constant => model.Objective?.Constant ?? 0;

    public static void Write(NamedModel model, TextWriter writer, List<FormatIssue> warnings) =>
        new LpWriter(model, writer, warnings).WriteAll();

    private static string SpellVariable(string name) =>
        Spell(name.StartsWith(RangeVariables.Prefix, StringComparison.Ordinal) ? $"_{name}" : StandIns.Escaped(name));

    private static string Spell(string name)
    {
        var plain = string.Concat(name.Select(Spell));
        var startsBadly = plain is [] or ['.' or '(' or (>= '0' and <= '9'), ..];

        // HiGHS reads the start of "inflow" as a number.
        var startsLikeNumber =
            plain.StartsWith("inf", StringComparison.OrdinalIgnoreCase)
            || plain.StartsWith("nan", StringComparison.OrdinalIgnoreCase);
        return Names.Cut(
            startsBadly || startsLikeNumber || LpKeywords.IsKeyword(plain) ? $"_{plain}" : plain,
            LongestName
        );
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
        return Math.Abs(value) == 1 ? $"{sign} {name}" : $"{sign} {Numbers.Format(Math.Abs(value))} {name}";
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
        string[] constant = Constant != 0 ? [Term(Constant, StandIns.Constant)] : [];
        writer.WriteLine(objective?.Maximize == true ? "Maximize" : "Minimize");
        WriteWrapped([$"{label}:", .. costs, .. constant]);
    }

    private void WriteRows()
    {
        writer.WriteLine("Subject To");

        for (var i = 0; i < rows.Length; i++)
        {
            var terms = model.System.Matrix.Nonzeros(i).Select(entry => Term(entry.Value, columns[entry.Column]));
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
        return ofVariables.Concat(ofRanges).Concat(Constant != 0 ? [Bound(StandIns.Constant, 1, 1)] : []);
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
