using PureCorrect.Formats.Text;
using PureCorrect.Model;

namespace PureCorrect.Formats.Gathering;

/// <summary>Gathers a model while a reader goes through its file.</summary>
internal sealed class ModelBuilder(bool isByColumns = false, bool setsAside = false)
{
    private readonly Chunks<string> rowNames = new();
    private readonly Chunks<int> rowLines = new();
    private readonly HashSet<int> omitted = [];

    public NonlinearParts Nonlinear => field ??= new(this, setsAside);

    public NameIndex Variables { get; } = new();

    public EntryList Entries { get; } = new(isByColumns);

    public Chunks<double> RowLower { get; } = new();

    public Chunks<double> RowUpper { get; } = new();

    public Chunks<double> Lower { get; } = new();

    public Chunks<double> Upper { get; } = new();

    public Chunks<double> Costs { get; } = new();

    public Chunks<bool> IsInteger { get; } = new();

    /// <summary>Gets or sets the objective, but for its coefficients, which are the costs.</summary>
    public LinearObjective? Objective { get; set; }

    /// <summary>Gets a value indicating whether the reader itself makes sure of distinct row names.</summary>
    public bool HasDistinctRowNames { get; init; }

    public List<FormatIssue> Warnings { get; } = [];

    public int RowCount => rowNames.Count;

    public string RowName(int row) => rowNames[row];

    /// <summary>Adds a row. An empty name is made up at the end.</summary>
    public int AddRow(string name, double lower, double upper, int line)
    {
        if (name.Length > Limits.NameLength)
        {
            throw new ReadException(line, $"a row name must have at most {Limits.NameLength} characters");
        }

        rowNames.Add(name);
        rowLines.Add(line);
        RowLower.Add(lower);
        RowUpper.Add(upper);
        return RowCount - 1;
    }

    public int AddVariable(string name, double lower, double upper, int line)
    {
        Lower.Add(lower);
        Upper.Add(upper);
        Costs.Add(0);
        IsInteger.Add(false);
        return Variables.Add(name, "variable", line);
    }

    /// <summary>Leaves out a column that has turned out to be no variable, with its entries.</summary>
    public void Omit(int column) => omitted.Add(column);

    public NamedModel Build(string rowPrefix = "r")
    {
        var names = HasDistinctRowNames ? rowNames.ToArray() : DistinctRowNames(rowPrefix);
        var places = new int[Variables.Count];
        for (int j = 0, next = 0; j < places.Length; j++)
        {
            places[j] = omitted.Contains(j) ? -1 : next++;
        }

        var variables = Kept(Variables.All);
        var system =
            from matrix in ConstraintMatrix.Checked(Entries.ToMatrix(RowCount, variables.Count, places))
            from built in LinearSystem.Create(
                matrix,
                ValueList.Own(RowLower.ToArray()),
                ValueList.Own(RowUpper.ToArray()),
                Kept(Lower),
                Kept(Upper)
            )
            select built;
        return new(system.IfLeft(error => throw Fault(error, names, variables)), ValueList.Own(names), variables)
        {
            Objective = Objective is null ? null : Objective with { Coefficients = Kept(Costs) },
            IntegerColumns = [.. places.Where((place, j) => place >= 0 && IsInteger[j])],
            Warnings = [.. Warnings],
            SetAside = [.. Nonlinear.Named(names)],
        };
    }

    private ValueList<T> Kept<T>(Chunks<T> byColumn) =>
        omitted.Count == 0 ? ValueList.Own(byColumn.ToArray()) : [.. byColumn.Where((_, j) => !omitted.Contains(j))];

    private ReadException Fault(SolverError error, string[] names, ValueList<string> variables)
    {
        if (error is not SolverError.InvalidValue bad)
        {
            return new(0, error.Message);
        }

        var (line, owner) = bad.Row is { } row ? (rowLines[row], names[row]) : (0, variables[bad.Column ?? 0]);
        return new(
            line,
            $"{bad.Name} of {Names.Quote(owner)} is {Numbers.Format(bad.Value)}, but must be {bad.Expected}"
        );
    }

    private string[] DistinctRowNames(string prefix)
    {
        var (names, taken) = (new string[RowCount], new NameIndex());
        for (var i = 0; i < RowCount; i++)
        {
            names[i] = rowNames[i].Length > 0 && taken.TryAdd(rowNames[i]) ? rowNames[i] : string.Empty;
        }

        var hasWarned = false;
        for (var i = 0; i < RowCount; i++)
        {
            if (names[i].Length > 0)
            {
                continue;
            }

            var given = rowNames[i];
            names[i] = Names.Unique(given.Length > 0 ? given : $"{prefix}{i + 1}", taken.TryAdd, taken.Count);
            if (given.Length == 0 || hasWarned)
            {
                continue;
            }

            var example = $"this {Names.Quote(given)} is {Names.Quote(names[i])}";
            Warnings.Add(new(rowLines[i], $"row names repeat, so later ones are numbered: {example}"));
            hasWarned = true;
        }

        return names;
    }
}
