namespace PureCorrect.Model;

/// <summary>
/// The settings as look-ups. A number's flexibility is its unit squared over its row's weight, and a unit of zero
/// forbids a change. Constraints are numbered as in <see cref="LinearSystem.SidesOf"/>.
/// </summary>
internal sealed class Permissions
{
    private readonly RepairSettings settings;
    private readonly int rowCount;
    private readonly bool[] isProtected;
    private readonly bool[] isFrozen;

    public Permissions(LinearSystem system, RepairSettings settings)
    {
        (this.settings, rowCount) = (settings, system.RowCount);
        (isProtected, isFrozen) = (
            new bool[settings.ProtectedRows.Count > 0 ? rowCount : 0],
            new bool[settings.FrozenColumns.Count > 0 ? system.ColumnCount : 0]
        );
        foreach (var row in settings.ProtectedRows.AsSpan())
        {
            isProtected[row] = true;
        }

        foreach (var column in settings.FrozenColumns.AsSpan())
        {
            isFrozen[column] = true;
        }
    }

    public bool IsFrozen(int column) => column < isFrozen.Length && isFrozen[column];

    public bool MayMove(int constraint) =>
        constraint < rowCount ? !(constraint < isProtected.Length && isProtected[constraint]) : settings.SoftBounds;

    public bool MayChangeCoefficients(int constraint) =>
        settings.Change != ChangeMode.Rhs && constraint < rowCount && MayMove(constraint);

    public double Weight(int constraint) => constraint < settings.Weights.Count ? settings.Weights[constraint] : 1;

    public double SideUnit(int constraint, double side) =>
        !MayMove(constraint) ? 0
        : settings.Change == ChangeMode.Relative ? side
        : 1;

    public double CoefficientUnit(int row, int column, double value) =>
        !MayChangeCoefficients(row) || IsFrozen(column)
            ? 0
            : settings.Change switch
            {
                ChangeMode.Relative => value,
                ChangeMode.Nonzeros when value == 0 => 0,
                _ => 1,
            };
}
