namespace PureCorrect.Model;

/// <summary>
/// The settings as look-ups. A number's flexibility is its unit squared over its row's weight, and a unit of zero forbids a change.
/// Constraints are numbered as in <see cref="LinearSystem.SidesOf"/>.
/// </summary>
internal sealed class Permissions
{
    private readonly RepairSettings settings;
    private readonly bool[] isProtected;
    private readonly bool[] isFrozen;

    public Permissions(LinearSystem system, RepairSettings settings)
    {
        (this.settings, isProtected, isFrozen) = (settings, new bool[system.RowCount], new bool[system.ColumnCount]);
        foreach (var row in settings.ProtectedRows.AsSpan()) isProtected[row] = true;
        foreach (var column in settings.FrozenColumns.AsSpan()) isFrozen[column] = true;
    }

    public bool IsFrozen(int column) => isFrozen[column];

    public bool MayMove(int constraint) => constraint < isProtected.Length ? !isProtected[constraint] : settings.SoftBounds;

    public bool MayChangeCoefficients(int constraint) => settings.Change != ChangeMode.Rhs && constraint < isProtected.Length && !isProtected[constraint];

    public double Weight(int constraint) => constraint < settings.Weights.Count ? settings.Weights[constraint] : 1;

    public double SideUnit(int constraint, double side) => !MayMove(constraint) ? 0 : settings.Change == ChangeMode.Relative ? side : 1;

    public double CoefficientUnit(int row, int column, double value) => !MayChangeCoefficients(row) || isFrozen[column] ? 0 : settings.Change switch
    {
        ChangeMode.Relative => value,
        ChangeMode.Nonzeros when value == 0 => 0,
        _ => 1,
    };
}
