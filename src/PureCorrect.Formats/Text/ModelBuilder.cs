using System.Runtime.InteropServices;
using PureCorrect.Model;

namespace PureCorrect.Formats.Text;

/// <summary>Gathers a model while a reader goes through its file.</summary>
internal sealed class ModelBuilder
{
    private readonly List<(string Name, int Line)> rows = [];

    public NameIndex Variables { get; } = new();

    public List<(int Row, int Column, double Value)> Entries { get; } = [];

    public List<double> RowLower { get; } = [];

    public List<double> RowUpper { get; } = [];

    public List<double> Lower { get; } = [];

    public List<double> Upper { get; } = [];

    public List<double> Costs { get; } = [];

    public SortedSet<int> Integers { get; } = [];

    public List<FormatIssue> Warnings { get; } = [];

    public int RowCount => rows.Count;

    public string RowName(int row) => rows[row].Name;

    /// <summary>Adds a row. An empty name is made up at the end.</summary>
    public int AddRow(string name, double lower, double upper, int line)
    {
        if (name.Length > Limits.NameLength)
        {
            throw new ReadException(line, $"a row name must have at most {Limits.NameLength} characters");
        }

        rows.Add((name, line));
        RowLower.Add(lower);
        RowUpper.Add(upper);
        return rows.Count - 1;
    }

    public int AddVariable(string name, double lower, double upper, int line)
    {
        Lower.Add(lower);
        Upper.Add(upper);
        Costs.Add(0);
        return Variables.Add(name, "variable", line);
    }

    public NamedModel Build(string rowPrefix = "r")
    {
        var names = RowNames(rowPrefix);
        var system =
            from matrix in ConstraintMatrix.FromEntries(RowCount, Variables.Count, CollectionsMarshal.AsSpan(Entries))
            from built in LinearSystem.Create(matrix, [.. RowLower], [.. RowUpper], [.. Lower], [.. Upper])
            select built;
        return new(system.IfLeft(error => throw Fault(error, names)), [.. names], [.. Variables.All])
        {
            IntegerColumns = [.. Integers],
            Warnings = [.. Warnings],
        };
    }

    private ReadException Fault(SolverError error, string[] names)
    {
        if (error is not SolverError.InvalidValue bad)
        {
            return new(0, error.Message);
        }

        var (line, owner) = bad.Row is { } row ? (rows[row].Line, names[row]) : (0, Variables.All[bad.Column ?? 0]);
        return new(
            line,
            $"{bad.Name} of {Names.Quote(owner)} is {Numbers.Format(bad.Value)}, but must be {bad.Expected}"
        );
    }

    private string[] RowNames(string prefix)
    {
        var (names, taken) = (new string[RowCount], new HashSet<string>(RowCount));
        for (var i = 0; i < RowCount; i++)
        {
            names[i] = rows[i].Name.Length > 0 && taken.Add(rows[i].Name) ? rows[i].Name : string.Empty;
        }

        var hasWarned = false;
        for (var i = 0; i < RowCount; i++)
        {
            if (names[i].Length > 0)
            {
                continue;
            }

            names[i] = Names.Unique(rows[i].Name.Length > 0 ? rows[i].Name : $"{prefix}{i + 1}", taken);
            if (rows[i].Name.Length == 0 || hasWarned)
            {
                continue;
            }

            var example = $"this {Names.Quote(rows[i].Name)} is {Names.Quote(names[i])}";
            Warnings.Add(new(rows[i].Line, $"row names repeat, so later ones are numbered: {example}"));
            hasWarned = true;
        }

        return names;
    }
}
