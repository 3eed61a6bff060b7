namespace PureCorrect.Model;

/// <summary>Which sides and bounds a repair may move, and what that costs.</summary>
public sealed record SideSettings
{
    /// <summary>Gets what is minimised.</summary>
    public SideCost Cost { get; init; }

    /// <summary>Gets the factor on the cost of moving each row. Empty means 1 for every row.</summary>
    public ValueList<double> Weights { get; init; } = [];

    /// <summary>Gets the rows that must hold as they are.</summary>
    public ValueList<int> ProtectedRows { get; init; } = [];

    /// <summary>Gets a value indicating whether variable bounds may move, at weight 1 and priority 0.</summary>
    public bool SoftBounds { get; init; }

    /// <summary>Gets the bounds that stay even if bounds are soft.</summary>
    public ValueList<VariableBound> ProtectedBounds { get; init; } = [];

    /// <summary>
    /// Gets each row's priority. The cost of the highest is minimised first, then the next with that held. Empty means
    /// 0 for every row.
    /// </summary>
    public ValueList<int> Priorities { get; init; } = [];

    /// <summary>Gets the variables that must be whole.</summary>
    public ValueList<int> IntegerColumns { get; init; } = [];

    internal SolverError? Fault(LinearSystem system)
    {
        if ((Checks.Given(system) ?? Checks.Given(Priorities)) is { } missing)
        {
            return missing;
        }

        if (!Enum.IsDefined(Cost))
        {
            return new SolverError.InvalidValue("the cost", (int)Cost, "a named cost");
        }

        if (Priorities.Count > 0 && Priorities.Count != system.RowCount)
        {
            return Checks.Size("the list of priorities", system.RowCount, Priorities.Count);
        }

        var shared = new RepairSettings
        {
            Weights = Weights,
            ProtectedRows = ProtectedRows,
            ProtectedBounds = ProtectedBounds,
        };
        return Problem.Fault(system, shared) ?? Checks.Indexes("an integer column", IntegerColumns, system.ColumnCount);
    }
}
