namespace PureCorrect.Model;

/// <summary>
/// The settings as look-ups for the solver; the auditor has its own. A number's flexibility is its unit squared over
/// its row's weight, and a unit of zero forbids a change.
/// </summary>
internal sealed class Permissions(LinearSystem system, RepairSettings settings)
{
    private readonly bool[] isProtected = Flags(settings.ProtectedRows, system.RowCount);
    private readonly bool[] isFrozen = Flags(settings.FrozenColumns, system.ColumnCount);

    private readonly HashSet<VariableBound>? protectedBounds =
        settings.ProtectedBounds.Count == 0 ? null : [.. settings.ProtectedBounds];

    public bool IsFrozen(int column) => isFrozen[column];

    public bool MayMove(Constraint constraint) =>
        constraint.IsRow
            ? !isProtected[constraint.Index]
            : settings.SoftBounds && protectedBounds?.Contains(constraint.AsBound()) != true;

    /// <summary>
    /// Gives each variable's lower or upper bound where it may not move, and an absent one where it may.
    /// </summary>
    public ValueList<double> HardBounds(bool isUpper)
    {
        var (bounds, absent) = isUpper
            ? (system.Upper, double.PositiveInfinity)
            : (system.Lower, double.NegativeInfinity);
        return settings.SoftBounds
            ? [.. bounds.Select((bound, j) => MayMove(Constraint.Of(new(j, isUpper))) ? absent : bound)]
            : bounds;
    }

    public double Weight(Constraint constraint) =>
        constraint.IsRow && settings.Weights.Count > 0 ? settings.Weights[constraint.Index] : 1;

    public double SideUnit(Constraint constraint, double side)
    {
        if (!MayMove(constraint))
        {
            return 0;
        }

        return settings.Change == ChangeMode.Relative ? side : 1;
    }

    public double CoefficientUnit(Constraint constraint, int column, double value)
    {
        if (!constraint.IsRow || !MayMove(constraint) || IsFrozen(column))
        {
            return 0;
        }

        return settings.Change switch
        {
            ChangeMode.All => 1,
            ChangeMode.Nonzeros when value != 0 => 1,
            ChangeMode.Relative => value,
            _ => 0,
        };
    }

    private static bool[] Flags(ValueList<int> indexes, int count)
    {
        var flags = new bool[count];
        foreach (var index in indexes.AsSpan())
        {
            flags[index] = true;
        }

        return flags;
    }
}
