using PureCorrect.Formats.Gathering;
using PureCorrect.Model;

namespace PureCorrect.Formats.Lp;

/// <summary>
/// The LP format proper has no ranges, so writers use an equality with a bounded helper variable: "~r_7" in GLPK, "Rg"
/// and the row's name in CPLEX and Gurobi. A repair must not count the helper as part of x, so it is folded back into a
/// range.
/// </summary>
internal static class RangeVariables
{
    public const string Prefix = "~r_";

    public static void Fold(ModelBuilder model)
    {
        var uses = new List<(int Row, int Column, double Value)>();
        bool[] mayBeHelper = [.. model.Variables.All.Select(MayBeHelper)];
        model.Entries.ForEach(
            (row, column, value) =>
            {
                if (mayBeHelper[column])
                {
                    uses.Add((row, column, value));
                }
            }
        );
        var helpers = uses.GroupBy(entry => entry.Column)
            .Where(entries => entries.Count() == 1)
            .Select(entries => entries.First())
            .Where(entry => IsHelper(model, entry))
            .DistinctBy(entry => entry.Row)
            .ToList();
        foreach (var (row, column, sign) in helpers)
        {
            var one = model.RowLower[row] - sign * model.Lower[column];
            var other = model.RowLower[row] - sign * model.Upper[column];
            (model.RowLower[row], model.RowUpper[row]) = (Math.Min(one, other), Math.Max(one, other));
            model.Omit(column);
        }
    }

    /// <summary>Tells whether a name that the model lacks is that of a helper which has been folded away.</summary>
    public static bool IsHelperName(string name, ValueList<string> rowNames) =>
        MayBeHelper(name) && (name[0] == '~' || rowNames.Contains(name[2..]));

    private static bool MayBeHelper(string name) =>
        name.StartsWith(Prefix, StringComparison.Ordinal) || name.StartsWith("Rg", StringComparison.Ordinal);

    private static bool IsHelper(ModelBuilder model, (int Row, int Column, double Value) entry)
    {
        var (i, j, value) = entry;
        var name = model.Variables.All[j];
        var isNamedSo = name[0] == '~' || name == $"Rg{model.RowName(i)}";
        var isSlackOfEquality = Math.Abs(value) == 1 && model.RowLower[i] == model.RowUpper[i];
        var hasNoOtherRole = model.Costs[j] == 0 && !model.IsInteger[j] && model.Lower[j] <= model.Upper[j];
        return isNamedSo && isSlackOfEquality && hasNoOtherRole;
    }
}
