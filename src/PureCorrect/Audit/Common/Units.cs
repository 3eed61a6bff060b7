using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// The table under "The problem" in the specification, derived apart from the solver's. Changing a number by t costs
/// its constraint's weight times (t / unit)^2, and a unit of zero forbids the change.
/// </summary>
internal sealed class Units(LinearSystem system, RepairSettings settings)
{
    private readonly bool[] isProtected = Listed(settings.ProtectedRows, system.RowCount);
    private readonly bool[] isFrozen = Listed(settings.FrozenColumns, system.ColumnCount);

    private readonly HashSet<VariableBound>? protectedBounds =
        settings.ProtectedBounds.Count == 0 ? null : [.. settings.ProtectedBounds];

    public bool IsHard(Constraint constraint) =>
        constraint.IsRow
            ? IsProtected(constraint.Index)
            : !settings.SoftBounds || protectedBounds?.Contains(constraint.AsBound()) == true;

    /// <summary>Gives a variable's bounds, without those that may move.</summary>
    public (double Lower, double Upper) HardBounds(int column) =>
        (
            IsHard(Constraint.LowerBound(column)) ? system.Lower[column] : double.NegativeInfinity,
            IsHard(Constraint.UpperBound(column)) ? system.Upper[column] : double.PositiveInfinity
        );

    public bool IsProtected(int row) => isProtected[row];

    public bool IsFrozen(int column) => isFrozen[column];

    public double Weight(Constraint constraint) =>
        constraint.IsRow && settings.Weights.Count > 0 ? settings.Weights[constraint.Index] : 1;

    /// <summary>Gives the root of w_i beta_i.</summary>
    public double OfSide(Constraint constraint, double side) =>
        (IsHard(constraint), settings.Change) switch
        {
            (true, _) => 0,
            (_, ChangeMode.Relative) => side,
            _ => 1,
        };

    /// <summary>Tells whether any s_ij of the constraint may be positive.</summary>
    public bool HasFlexibleCoefficients(Constraint constraint) =>
        settings.Change != ChangeMode.Rhs && constraint.IsRow && !IsProtected(constraint.Index);

    /// <summary>Gives the root of w_i s_ij.</summary>
    public double OfCoefficient(Constraint constraint, int column, double value)
    {
        var isHard = !HasFlexibleCoefficients(constraint) || IsFrozen(column);
        return (isHard, settings.Change) switch
        {
            (true, _) => 0,
            (_, ChangeMode.Relative) => value,
            (_, ChangeMode.Nonzeros) when value == 0 => 0,
            _ => 1,
        };
    }

    private static bool[] Listed(ValueList<int> indexes, int count)
    {
        var isListed = new bool[count];
        for (var k = 0; k < indexes.Count; k++)
        {
            isListed[indexes[k]] = true;
        }

        return isListed;
    }
}
