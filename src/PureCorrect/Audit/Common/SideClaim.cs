using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "The problem of moving sides" in the specification: what may move, in which tier, and which variables are whole.
/// </summary>
internal sealed class SideClaim
{
    private readonly HashSet<int> integers;

    public SideClaim(LinearSystem system, SideSettings settings)
    {
        System = system;
        Settings = settings;
        integers = [.. settings.IntegerColumns];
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
        Tolerance = new(() => new(system));
        Movable = [.. Enumerable.Range(0, system.Numbering.Count).Select(system.Numbering.At).Where(IsMovable)];
        Priorities = [.. Movable.Select(PriorityOf).Distinct().OrderDescending().DefaultIfEmpty(0)];
    }

    public LinearSystem System { get; }

    public SideSettings Settings { get; }

    public Units Units { get; }

    public Lazy<RowTolerance> Tolerance { get; }

    public ValueList<Constraint> Movable { get; }

    /// <summary>Gets the priority of each tier, highest first.</summary>
    public ValueList<int> Priorities { get; }

    public bool IsInteger(int column) => integers.Contains(column);

    public int PriorityOf(Constraint constraint) =>
        constraint.IsRow && Settings.Priorities.Count > 0 ? Settings.Priorities[constraint.Index] : 0;

    /// <summary>Gives the box of the hard bounds, rounded inward for whole variables.</summary>
    public Box RootBox() => new(System.ColumnCount, j =>
        {
            var (lower, upper) = Units.HardBounds(j);
            return IsInteger(j) ? (Math.Ceiling(lower), Math.Floor(upper)) : (lower, upper);
        });

    private bool IsMovable(Constraint constraint)
    {
        var (lower, upper) = System.SidesOf(constraint);
        return !Units.IsHard(constraint) && (double.IsFinite(lower) || double.IsFinite(upper));
    }
}
