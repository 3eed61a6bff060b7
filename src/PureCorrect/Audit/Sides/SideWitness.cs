using LanguageExt;
using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "The moves" in the specification: a point, the constraints that are moved to meet it, and what that costs in each
/// tier.
/// </summary>
internal sealed class SideWitness
{
    private readonly SideClaim claim;
    private readonly System.Collections.Generic.HashSet<Constraint> moved;
    private readonly Dictionary<int, Dyadic> costs = [];

    private SideWitness(SideClaim claim, ValueList<double> x, IEnumerable<Constraint> moved)
    {
        this.claim = claim;
        this.moved = [.. moved];
        X = x;
        foreach (var constraint in this.moved)
        {
            var size =
                claim.Settings.Cost == SideCost.Count
                    ? 1
                    : Violation<Dyadic>.Of(claim.System, constraint, x.AsSpan()).Amount;
            costs[claim.PriorityOf(constraint)] =
                CostOf(claim.PriorityOf(constraint)) + size * claim.Units.Weight(constraint);
        }
    }

    public ValueList<double> X { get; }

    public double Cost => costs.Values.Aggregate(default(Dyadic), (sum, cost) => sum + cost).Ceiling;

    /// <summary>Gets the largest violation that was let pass in a row that is not moved, if any was.</summary>
    public RowViolation? Tolerated { get; private set; }

    public static Either<Flaw, SideWitness> Of(SideClaim claim, ValueList<double> x, ValueList<int> numbers)
    {
        var numbering = claim.System.Numbering;
        var error = Checks.Point("x", x, numbering.ColumnCount)
            ?? Checks.Indexes("a moved constraint", numbers, numbering.Count);
        if (error is not null)
        {
            return Flaw.Invalid(error);
        }

        var fractions = claim.Settings.IntegerColumns.Where(j => !double.IsInteger(x[j])).ToList();
        if (fractions is [var column, ..])
        {
            return Flaw.IsNotWhole(column, x[column]);
        }

        var hard = numbers.Select(numbering.At).Where(constraint => !claim.IsMovable(constraint)).ToList();
        if (hard is [var first, ..])
        {
            return Flaw.MovesHard(first);
        }

        var witness = new SideWitness(claim, x, numbers.Select(numbering.At));
        return witness.UnmovedFlaw() is { } flaw ? flaw : witness;
    }

    public bool Moves(Constraint constraint) => moved.Contains(constraint);

    public Dyadic CostOf(int priority) => costs.GetValueOrDefault(priority);

    /// <summary>Gives the violation that counts as rounding. A bound has none.</summary>
    public double Allowance(Constraint constraint, double side) =>
        constraint.IsRow ? claim.Tolerance.Value.Allowance(claim.System.NormalOf(constraint), side, X.AsSpan()) : 0;

    private Flaw? UnmovedFlaw()
    {
        var numbering = claim.System.Numbering;
        for (var number = 0; number < numbering.Count; number++)
        {
            var constraint = numbering.At(number);
            var violation = Violations.Of(claim.System, constraint, X.AsSpan());
            if (violation.IsNone || Moves(constraint))
            {
                continue;
            }

            var amount = violation.Amount.Ceiling;
            if (!(amount <= Allowance(constraint, violation.Side)))
            {
                return Flaw.BreaksUnmoved(constraint);
            }

            Tolerated = Tolerated?.Amount >= amount ? Tolerated : new(constraint.Index, amount);
        }

        return null;
    }
}
