using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Lp;

/// <summary>Writes the part of the LP format that all solvers read.</summary>
internal static class LpWriter
{
    private const int LineWidth = 100;

    public static void Write(NamedModel model, TextWriter writer, List<FormatIssue> warnings)
    {
        var (system, rows) = (model.System, Names.Respell(model.RowNames, Spell, warnings));
        var columns = Names.Respell(
            model.VariableNames,
            name => Spell(name.StartsWith(RangeVariables.Prefix, StringComparison.Ordinal) ? $"_{name}" : name),
            warnings
        );
        if (model.Name.Length > 0)
        {
            writer.WriteLine($"\\ {string.Concat(model.Name.Where(c => !char.IsControl(c)))}");
        }

        writer.WriteLine(model.Objective?.Maximize == true ? "Maximize" : "Minimize");

        // The objective names every variable, zeros too, because first mention is what fixes their order.
        var constant = model.Objective?.Constant ?? 0;
        var costs = columns
            .Select((name, j) => Term(model.Objective?.Coefficients[j] ?? 0, name))
            .Concat(constant == 0 ? [] : [Term(constant, string.Empty)]);
        WriteWrapped(writer, [$"{Names.Unique(Spell(model.Objective?.Name ?? "obj"), [.. rows])}:", .. costs]);
        writer.WriteLine("Subject To");
        var (entries, bounds) = (system.Matrix.Entries().ToLookup(entry => entry.Row), new List<string>());
        for (var i = 0; i < rows.Length; i++)
        {
            var (lower, upper) = (system.RowLower[i], system.RowUpper[i]);
            var isRange = lower != upper && double.IsFinite(lower) == double.IsFinite(upper);
            if (isRange)
            {
                bounds.Add(Bound($"{RangeVariables.Prefix}{i + 1}", lower, upper));
            }

            var ending =
                isRange ? $"- {RangeVariables.Prefix}{i + 1} = 0"
                : double.IsFinite(upper) ? $"{(lower == upper ? "=" : "<=")} {Numbers.Format(upper)}"
                : $">= {Numbers.Format(lower)}";
            WriteWrapped(
                writer,
                [
                    $"{rows[i]}:",
                    .. entries[i]
                        .Select(entry => Term(entry.Value, columns[entry.Column]))
                        .DefaultIfEmpty(Term(0, columns[0])),
                    ending,
                ]
            );
        }

        bounds.InsertRange(
            0,
            Enumerable
                .Range(0, columns.Length)
                .Where(j => system.Lower[j] != 0 || double.IsFinite(system.Upper[j]))
                .Select(j => Bound(columns[j], system.Lower[j], system.Upper[j]))
        );
        WriteSection(writer, "Bounds", bounds);
        WriteSection(writer, "Generals", [.. model.IntegerColumns.Select(j => columns[j])]);
        writer.WriteLine("End");
    }

    private static string Spell(string name)
    {
        var plain = string.Concat(
            name.Select(c =>
                char.IsAsciiLetterOrDigit(c) || "!\"#$%&(),.?@_'`{}|~/".Contains(c) ? c
                : c == '[' ? '('
                : c == ']' ? ')'
                : '_'
            )
        );
        return
            plain is [] or ['.' or '(' or '/' or (>= '0' and <= '9'), ..]
            || LpKeywords.IsKeyword(plain)
            || plain.Equals("nan", StringComparison.OrdinalIgnoreCase)
            ? $"_{plain}"
            : plain;
    }

    private static string Term(double value, string name) =>
        $"{(value < 0 ? '-' : '+')} {(Math.Abs(value) == 1 && name.Length > 0 ? string.Empty : $"{Numbers.Format(Math.Abs(value))} ")}{name}".TrimEnd();

    private static string Bound(string name, double lower, double upper) =>
        lower == upper ? $"{name} = {Numbers.Format(lower)}"
        : double.IsFinite(upper) ? $"{Numbers.Format(lower)} <= {name} <= {Numbers.Format(upper)}"
        : double.IsFinite(lower) ? $"{name} >= {Numbers.Format(lower)}"
        : $"{name} free";

    private static void WriteSection(TextWriter writer, string title, List<string> lines)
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

    private static void WriteWrapped(TextWriter writer, IEnumerable<string> pieces)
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
