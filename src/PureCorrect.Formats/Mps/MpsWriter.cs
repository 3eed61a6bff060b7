using System.Globalization;
using PureCorrect.Formats.Gathering;
using PureCorrect.Formats.Text;
using PureCorrect.Model;

namespace PureCorrect.Formats.Mps;

/// <summary>
/// Writes free MPS, lined up on the columns of the fixed format so that either kind of reader takes it while names and
/// numbers are short.
/// </summary>
internal sealed class MpsWriter
{
    private const int FixedNameLength = 8;
    private const int DoubleDigits = 17;

    /// <summary>clp and cbc read no longer name.</summary>
    private const int LongestName = 159;

    private readonly NamedModel model;
    private readonly TextWriter writer;
    private readonly string[] rows;
    private readonly string[] columns;
    private readonly string objective;
    private readonly HashSet<int> integers;
    private string? pendingSection;

    private MpsWriter(NamedModel model, TextWriter writer, List<FormatIssue> warnings)
    {
        var keepsSpaces =
            model.Layout?.IsFixed == true
            && model.RowNames.Concat(model.VariableNames).All(name => name.Length <= FixedNameLength);
        string Spell(string name) => Names.Cut(SpellName(name, keepsSpaces), LongestName);
        this.model = model;
        this.writer = writer;
        integers = [.. model.IntegerColumns];
        rows = Names.Respell(model.RowNames, Spell, warnings);
        columns = Names.Respell(model.VariableNames, name => StandIns.Escaped(Spell(name)), warnings);
        objective = Names.Unique(Spell(model.Objective?.Name ?? "OBJ"), [.. rows]);
        warnings.AddRange(Disagreements().Select(cause => new FormatIssue(0, cause)));
    }

    private double Constant => model.Objective?.Constant ?? 0;

    /// <summary>Gets a value indicating whether the constant is written as it was read, to mean what it did.</summary>
    private bool HasConstantAsSide => Constant != 0 && model.Layout?.HasConstantAsSide == true;

    private bool HasConstantColumn => Constant != 0 && !HasConstantAsSide;

    public static void Write(NamedModel model, TextWriter writer, List<FormatIssue> warnings) =>
        new MpsWriter(model, writer, warnings).WriteAll();

    private static string SpellName(string name, bool keepsSpaces)
    {
        bool IsKept(char c) => !IsBlank(c) || (keepsSpaces && c == ' ');
        var isReserved = name is [] or "*" or ['$', ..] || name.Equals("'MARKER'", StringComparison.OrdinalIgnoreCase);
        return (isReserved ? "_" : string.Empty) + string.Concat(name.Select(c => IsKept(c) ? c : '_'));
    }

    private static bool IsBlank(char c) => char.IsWhiteSpace(c) || char.IsControl(c);

    /// <summary>
    /// Gives the shortest range that a reader turns back into exactly the other side, or NaN if there is none.
    /// </summary>
    private static double ExactRange(double side, double other)
    {
        var width = Math.Abs(other - side);
        return Enumerable
            .Range(0, DoubleDigits)
            .Select(digits =>
                double.Parse(width.ToString($"E{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            )
            .Concat([Math.BitIncrement(width), Math.BitDecrement(width)])
            .FirstOrDefault(range => (other > side ? side + range : side - range) == other, double.NaN);
    }

    private static RowSpelling Spelling(double lower, double upper, bool prefersLower) =>
        (double.IsFinite(lower), double.IsFinite(upper)) switch
        {
            (false, false) => new('N', 0, 0),
            (false, true) => new('L', upper, 0),
            (true, false) => new('G', lower, 0),
            _ when lower == upper => new('E', lower, 0),
            _ => RangeSpelling(lower, upper, prefersLower),
        };

    /// <summary>Where no range is exact from either side, it is widened by a last digit.</summary>
    private static RowSpelling RangeSpelling(double lower, double upper, bool prefersLower)
    {
        var fromLower = new RowSpelling('G', lower, ExactRange(lower, upper));
        var fromUpper = new RowSpelling('L', upper, ExactRange(upper, lower));
        RowSpelling[] choices = prefersLower ? [fromLower, fromUpper] : [fromUpper, fromLower];
        return Array.Find(choices, choice => !double.IsNaN(choice.Range))
            ?? choices[0] with
            {
                Range = Math.BitIncrement(upper - lower),
            };
    }

    private IEnumerable<string> Disagreements()
    {
        if (rows.Concat(columns).Any(name => name.Contains(' ')))
        {
            yield return "names with spaces need fixed MPS, and a strict reader refuses its numbers "
                + "of more than 12 characters; write .lp for such a reader";
        }

        if (model.Objective?.Maximize == true)
        {
            yield return "the objective's sense is to maximize, which MPS states as OBJSENSE MAX: HiGHS follows that, "
                + "clp and cbc minimize unless given -max, and glpsol refuses it; .lp means the same to all";
        }

        if (HasConstantAsSide)
        {
            yield return "the objective's constant is written as it was read, as a right-hand side, "
                + "which glpsol takes with the other sign; .lp means the same to all";
        }
    }

    private void WriteAll()
    {
        var (system, fromLower) = (model.System, model.Layout?.RangesFromLower.ToHashSet() ?? []);
        var spellings = Enumerable
            .Range(0, rows.Length)
            .Select(i => Spelling(system.RowLower[i], system.RowUpper[i], fromLower.Contains(i)))
            .ToArray();
        writer.WriteLine($"NAME          {string.Concat(model.Name.Select(c => IsBlank(c) ? ' ' : c))}".TrimEnd());
        if (model.Objective?.Maximize == true)
        {
            writer.WriteLine("OBJSENSE\n    MAX");
        }

        WriteRows(spellings);
        WriteColumns();
        if (HasConstantColumn)
        {
            Line(string.Empty, StandIns.Constant, objective, Constant);
        }

        writer.WriteLine("RHS");
        if (HasConstantAsSide)
        {
            Line(string.Empty, "RHS", objective, -Constant);
        }

        foreach (var i in Enumerable.Range(0, rows.Length).Where(i => spellings[i].Side != 0))
        {
            Line(string.Empty, "RHS", rows[i], spellings[i].Side);
        }

        pendingSection = "RANGES";
        foreach (var i in Enumerable.Range(0, rows.Length).Where(i => spellings[i].Range != 0))
        {
            Line(string.Empty, "RNG", rows[i], spellings[i].Range);
        }

        pendingSection = "BOUNDS";
        for (var j = 0; j < columns.Length; j++)
        {
            WriteBounds(columns[j], system.Lower[j], system.Upper[j], integers.Contains(j));
        }

        if (HasConstantColumn)
        {
            WriteBounds(StandIns.Constant, 1, 1, isInteger: false);
        }

        writer.WriteLine("ENDATA");
    }

    private void WriteRows(RowSpelling[] spellings)
    {
        var lines = spellings.Select((row, i) => $" {row.Type}  {rows[i]}").ToList();

        // Readers take the first N row for the objective.
        var firstFree = spellings.TakeWhile(row => row.Type != 'N').Count();
        lines.Insert(Math.Min(model.Layout?.ObjectivePosition ?? 0, firstFree), $" N  {objective}");
        writer.WriteLine("ROWS");
        lines.ForEach(writer.WriteLine);
    }

    private void WriteColumns()
    {
        writer.WriteLine("COLUMNS");
        var byColumns = MatrixLayout.Transposed(model.System.Matrix);
        for (var j = 0; j <= columns.Length; j++)
        {
            if (integers.Contains(j) != integers.Contains(j - 1))
            {
                writer.WriteLine(
                    $"    MARKER    'MARKER'                 '{(integers.Contains(j) ? "INTORG" : "INTEND")}'"
                );
            }

            if (j == columns.Length)
            {
                break;
            }

            var cost = model.Objective?.Coefficients[j] ?? 0;
            if (cost != 0 || byColumns.Row(j).Length == 0)
            {
                Line(string.Empty, columns[j], objective, cost);
            }

            foreach (var (row, value) in byColumns.Nonzeros(j))
            {
                Line(string.Empty, columns[j], rows[row], value);
            }
        }
    }

    /// <summary>
    /// Writes both bounds wherever solvers' defaults differ: for integers, and below a negative upper bound.
    /// </summary>
    private void WriteBounds(string name, double lower, double upper, bool isInteger)
    {
        if (lower == upper)
        {
            Line("FX", "BND", name, lower);
        }
        else if (double.IsInfinity(lower) && double.IsInfinity(upper))
        {
            Line("FR", "BND", name, null);
        }
        else
        {
            if (double.IsInfinity(lower))
            {
                Line("MI", "BND", name, null);
            }

            // SCIP forgets an integer's upper bound at a later LO. Some readers forget a lower bound of 0 at a negative
            // UP.
            (string Type, double Value)[] bounds =
                upper < 0 && lower == 0
                    ? [("UP", upper), ("LO", lower)]
                    : [("LO", lower != 0 || isInteger ? lower : double.NaN), ("UP", upper)];
            foreach (var (type, value) in bounds.Where(bound => double.IsFinite(bound.Value)))
            {
                Line(type, "BND", name, value);
            }

            if (double.IsInfinity(upper) && isInteger)
            {
                Line("PL", "BND", name, null);
            }
        }
    }

    private void Line(string type, string first, string second, double? value)
    {
        if (pendingSection is not null)
        {
            writer.WriteLine(pendingSection);
        }

        pendingSection = null;
        writer.WriteLine(
            value is { } number
                ? $" {type, -2} {first, -8}  {second, -8}  {Numbers.Format(number)}"
                : $" {type, -2} {first, -8}  {second}"
        );
    }

    private sealed record RowSpelling(char Type, double Side, double Range);
}
