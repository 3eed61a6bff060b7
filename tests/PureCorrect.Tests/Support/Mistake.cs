using System.IO.Enumeration;
using PureCorrect.Diagnosis;
using PureCorrect.Formats;

namespace PureCorrect.Tests.Support;

/// <summary>An infeasible model, the right one, and the names, globs or families of what is wrong in it.</summary>
public sealed record Mistake(string Name, LinearModel Model, LinearModel Right, string[] Rows, string[] Variables)
{
    /// <summary>Gets the names that the rows had before they were numbered.</summary>
    private ValueList<string> TrueRowNames { get; init; } = Model.RowNames;

    /// <summary>Reads the cases that a folder's truth.csv lists.</summary>
    public static IEnumerable<Mistake> In(string folder)
    {
        using var table = new Microsoft.VisualBasic.FileIO.TextFieldParser(Path.Combine(folder, "truth.csv"));
        table.SetDelimiters(",");
        var titles = table.ReadFields().ToList();
        while (table.ReadFields() is { } cells)
        {
            string[] Words(string title) =>
                titles.Contains(title)
                    ? cells[titles.IndexOf(title)].Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    : [];
            yield return new(
                cells[0].Split('.')[0],
                Load(Path.Combine(folder, cells[0])),
                Load(Path.Combine(folder, cells[1])),
                Words("rows"),
                Words("variables")
            );
        }
    }

    public static LinearModel Load(string path)
    {
        using var stream = File.OpenRead(path);
        return ((NamedModel)ModelFile.Read(stream, ModelFormat.Lp).Case).ToLinearModel();
    }

    public Mistake Numbered() =>
        this with
        {
            Model = Model with { RowNames = [.. Model.RowNames.Select((_, row) => $"c{row + 1}")] },
        };

    /// <summary>
    /// A cause is right if half of its rows, or half of its variables, are among the true ones. Where there are none,
    /// it must be a shortage.
    /// </summary>
    public bool IsFoundBy(Cause cause)
    {
        static bool IsHalf(List<bool> hits) => hits.Count > 0 && 2 * hits.Count(hit => hit) >= hits.Count;
        var rows = cause.RowGroups.SelectMany(group => group.Rows).Select(IsTrueRow);
        var variables = cause
            .VariableGroups.SelectMany(group => group.Variables)
            .Select(column => IsAmong(Model.VariableNames[column], Variables));
        return Rows.Length + Variables.Length == 0
            ? cause.Kind == CauseKind.Shortage
            : IsHalf([.. rows]) || IsHalf([.. variables]);
    }

    /// <summary>
    /// Changes half of the other rows without changing what they allow by much: each is multiplied by a number, or has
    /// a side loosened by up to a thousandth.
    /// </summary>
    public Mistake WithHarmlessChanges(int seed)
    {
        var (draw, system) = (new Random(seed), Model.System);
        var (lower, upper) = (system.RowLower.ToArray(), system.RowUpper.ToArray());
        var factors = Enumerable.Repeat(1.0, system.RowCount).ToArray();
        foreach (var row in Enumerable.Range(0, system.RowCount).Where(row => !IsTrueRow(row) && draw.Next(2) == 0))
        {
            var slack = lower[row] == upper[row] || draw.Next(2) == 0 ? 0 : 1e-3 * draw.NextDouble();
            factors[row] = slack > 0 ? 1 : Math.Pow(2, draw.Next(1, 4));
            (lower[row], upper[row]) = (factors[row] * lower[row] - slack, factors[row] * upper[row] + slack);
        }

        var matrix = (ConstraintMatrix)
            ConstraintMatrix
                .FromEntries(
                    system.RowCount,
                    system.ColumnCount,
                    [
                        .. system
                            .Matrix.Entries()
                            .Select(entry => entry with { Value = factors[entry.Row] * entry.Value }),
                    ]
                )
                .Case;
        var changed = (LinearSystem)
            LinearSystem.Create(matrix, [.. lower], [.. upper], system.Lower, system.Upper).Case;
        return this with { Model = Model with { System = changed } };
    }

    private static bool IsAmong(string name, string[] truth) =>
        truth.Any(word =>
            word == name.Split('(')[0] || FileSystemName.MatchesSimpleExpression(word, name, ignoreCase: false)
        );

    private bool IsTrueRow(int row) => IsAmong(TrueRowNames[row], Rows);
}
