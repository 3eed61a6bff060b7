using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Lp;

/// <summary>
/// The LP format proper has no ranges, so writers use an equality with a bounded helper variable: "~r_7" in GLPK, "Rg"
/// and the row's name in CPLEX and Gurobi. A repair must not count the helper as part of x, so it is folded back into a
/// range.
/// </summary>
internal static class RangeVariables
{
    public const string Prefix = "~r_";

    public static ModelBuilder Fold(ModelBuilder model)
    {
        var names = model.Variables.All;
        var helpers = model
            .Entries.Where(entry => MayBeHelper(names[entry.Column]))
            .GroupBy(entry => entry.Column)
            .Where(uses => uses.Count() == 1)
            .Select(uses => uses.First())
            .Where(entry => IsHelper(model, entry))
            .DistinctBy(entry => entry.Row)
            .ToDictionary(entry => entry.Column);
        return helpers.Count == 0 ? model : Without(model, helpers);
    }

    private static bool MayBeHelper(string name) =>
        name.StartsWith(Prefix, StringComparison.Ordinal) || name.StartsWith("Rg", StringComparison.Ordinal);

    private static bool IsHelper(ModelBuilder model, (int Row, int Column, double Value) entry)
    {
        var (i, j, value) = entry;
        var name = model.Variables.All[j];
        var isNamedSo = name[0] == '~' || name == $"Rg{model.RowName(i)}";
        var isSlackOfEquality = Math.Abs(value) == 1 && model.RowLower[i] == model.RowUpper[i];
        var hasNoOtherRole = model.Costs[j] == 0 && !model.Integers.Contains(j) && model.Lower[j] <= model.Upper[j];
        return isNamedSo && isSlackOfEquality && hasNoOtherRole;
    }

    private static ModelBuilder Without(
        ModelBuilder model,
        Dictionary<int, (int Row, int Column, double Value)> helpers
    )
    {
        var names = model.Variables.All;
        foreach (var (row, column, sign) in helpers.Values)
        {
            var one = model.RowLower[row] - sign * model.Lower[column];
            var other = model.RowLower[row] - sign * model.Upper[column];
            (model.RowLower[row], model.RowUpper[row]) = (Math.Min(one, other), Math.Max(one, other));
        }

        var (folded, columns) = (new ModelBuilder(), new int[names.Count]);
        for (var i = 0; i < model.RowCount; i++)
        {
            folded.AddRow(model.RowName(i), model.RowLower[i], model.RowUpper[i], 0);
        }

        foreach (var j in Enumerable.Range(0, names.Count).Where(j => !helpers.ContainsKey(j)))
        {
            columns[j] = folded.AddVariable(names[j], model.Lower[j], model.Upper[j], 0);
            folded.Costs[columns[j]] = model.Costs[j];
        }

        folded.Entries.AddRange(
            model
                .Entries.Where(entry => !helpers.ContainsKey(entry.Column))
                .Select(entry => entry with { Column = columns[entry.Column] })
        );
        folded.Integers.UnionWith(model.Integers.Select(j => columns[j]));
        folded.Warnings.AddRange(model.Warnings);
        return folded;
    }
}
