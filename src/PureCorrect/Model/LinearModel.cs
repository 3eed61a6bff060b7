namespace PureCorrect.Model;

/// <summary>A system with the names that its author gave to the rows and variables.</summary>
/// <param name="System">The constraints.</param>
/// <param name="RowNames">A name for each row.</param>
/// <param name="VariableNames">A name for each variable.</param>
public sealed record LinearModel(LinearSystem System, ValueList<string> RowNames, ValueList<string> VariableNames)
{
    /// <summary>Gets the variables that must be whole.</summary>
    public ValueList<int> IntegerColumns { get; init; } = [];

    internal SolverError? Fault() =>
        Checks.Size("the list of row names", System.RowCount, RowNames.Count)
        ?? Checks.Size("the list of variable names", System.ColumnCount, VariableNames.Count)
        ?? Checks.Indexes("an integer column", IntegerColumns, System.ColumnCount);
}
