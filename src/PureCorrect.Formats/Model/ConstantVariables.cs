using PureCorrect.Model;

namespace PureCorrect.Formats;

/// <summary>Pyomo and Gurobi write an objective's constant as the cost of a variable that is held at 1.</summary>
internal static class ConstantVariables
{
    public static ValueList<int> Rows(NamedModel model)
    {
        var (system, row) = (model.System, model.RowNames.AsSpan().IndexOf("c_e_ONE_VAR_CONSTANT"));
        return row >= 0 && (system.RowLower[row], system.RowUpper[row]) == (1, 1) ? [row] : [];
    }

    public static ValueList<VariableBound> Bounds(NamedModel model) =>
        [
            .. from j in Enumerable.Range(0, model.VariableNames.Count)
            where model.VariableNames[j] is "ONE_VAR_CONSTANT" or "Constant"
            where (model.System.Lower[j], model.System.Upper[j]) == (1, 1)
            from isUpper in (bool[])[false, true]
            select new VariableBound(j, isUpper),
        ];
}
