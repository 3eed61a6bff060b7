using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "The problem of moving sides" in the specification: what may move, in which tier, and which variables are whole.
/// </summary>
internal sealed class SideClaim
{
    private readonly bool[] isInteger;
    private readonly Lazy<ValueList<Constraint>> movable;
    private readonly Lazy<ValueList<int>> priorities;

    public SideClaim(LinearSystem system, SideSettings settings)
    {
        System = system;
        Settings = settings;
        isInteger = new bool[system.ColumnCount];
        foreach (var column in settings.IntegerColumns)
        {
            isInteger[column] = true;
        }

        Units = new(
            system,
            new()
            {
                Change = ChangeMode.Rhs,
                Weights = settings.Weights,
                ProtectedRows = settings.ProtectedRows,
                SoftBounds = settings.SoftBounds,
                ProtectedBounds = settings.ProtectedBounds,
            }
        );
        Scale = new(() => new(system));
        Tolerance = new(() => new(Scale.Value));
        Root = new(() => RootBox.Of(system.ColumnCount, RootEnds));
        movable = new(() => [.. system.Numbering.Rows().Concat(system.Numbering.Bounds()).Where(IsMovable)]);
        priorities = new(() => [.. Movable.Select(PriorityOf).Distinct().OrderDescending().DefaultIfEmpty(0)]);
    }

    public LinearSystem System { get; }

    public SideSettings Settings { get; }

    public Units Units { get; }

    public Lazy<RowTolerance> Tolerance { get; }

    public Lazy<ModelScale> Scale { get; }

    /// <summary>Gets the box of the hard bounds, rounded inward for whole variables.</summary>
    public Lazy<RootBox> Root { get; }

    public ValueList<Constraint> Movable => movable.Value;

    /// <summary>Gets the priority of each tier, highest first.</summary>
    public ValueList<int> Priorities => priorities.Value;

    public bool IsInteger(int column) => (uint)column < (uint)isInteger.Length && isInteger[column];

    public int PriorityOf(Constraint constraint) =>
        constraint.IsRow && Settings.Priorities.Count > 0 ? Settings.Priorities[constraint.Index] : 0;

    public bool IsMovable(Constraint constraint)
    {
        var (lower, upper) = System.SidesOf(constraint);
        return !Units.IsHard(constraint) && (double.IsFinite(lower) || double.IsFinite(upper));
    }

    private (double Lower, double Upper) RootEnds(int column)
    {
        var (lower, upper) = Units.HardBounds(column);
        return IsInteger(column) ? (Math.Ceiling(lower), Math.Floor(upper)) : (lower, upper);
    }
}
