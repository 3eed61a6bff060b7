using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "A feasible point" in the specification. Doubles with a bound on their error decide most rows, and fractions the
/// rest.
/// </summary>
internal sealed class PointAudit
{
    /// <summary>Each term, its two factors and each addition err by less than this share together.</summary>
    private const double RoundingShare = 4.0 / (1L << 53);

    private readonly ExactModel model;
    private readonly PrintedValues given;
    private readonly double tolerance;
    private readonly double[] x;
    private readonly Rational?[] exact;

    /// <summary>How far below and above x the solver's own value may lie. Whole variables hide nothing.</summary>
    private readonly (double Below, double Above)[] hidden;
    private readonly List<Breach> breaches = [];

    public PointAudit(ExactModel model, PrintedValues given, double tolerance)
    {
        (this.model, this.given, this.tolerance) = (model, given, tolerance);
        x = [.. given.Values];
        exact = new Rational?[x.Length];
        hidden = new (double, double)[x.Length];
        for (var column = 0; column < x.Length; column++)
        {
            CheckVariable(column);
        }

        for (var row = 0; row < model.System.RowCount; row++)
        {
            CheckRow(row);
        }

        Breaches = [.. breaches.OrderByDescending(breach => breach.Amount)];
        Cost = Enumerable.Range(0, x.Length).Sum(column => model.Costs[column] * x[column]);
        HiddenCost = Enumerable
            .Range(0, x.Length)
            .Sum(j => Math.Abs(model.Costs[j]) * (hidden[j].Below + hidden[j].Above + RoundingShare * Math.Abs(x[j])));
    }

    public ValueList<Breach> Breaches { get; }

    public Breach? Tolerated { get; private set; }

    public bool IsExact => Breaches.Count == 0 && Tolerated is null;

    /// <summary>Gets the cost to be minimised, without the objective's constant, in floating point.</summary>
    public double Cost { get; }

    /// <summary>Gets how much of the cost the printed digits can hide.</summary>
    public double HiddenCost { get; }

    public double LargestValue => Checks.Largest(x);

    public Rational ExactCost() => model.Cost(Exactly);

    private Rational Exactly(int column) => exact[column] ??= given.Exactly(column);

    private void Note(BreachKind what, int index, Rational excess, double allowance)
    {
        var breach = new Breach(what, index, excess.ToDouble());
        if (!double.IsInfinity(allowance) && excess > allowance)
        {
            breaches.Add(breach);
        }
        else if (!excess.IsZero && !(Tolerated?.Amount >= breach.Amount))
        {
            Tolerated = breach;
        }
    }

    private void CheckVariable(int column)
    {
        var (lower, upper) = (model.System.Lower[column], model.System.Upper[column]);
        var digits = model.IsWhole(column) ? 0 : given.Hidden(x[column]);
        if (model.IsWhole(column) && (given.Fractions is not null || !double.IsInteger(x[column])))
        {
            Round(column);
        }

        hidden[column] = (Math.Clamp(x[column] - lower, 0, digits), Math.Clamp(upper - x[column], 0, digits));
        var isInside = x[column] > lower && x[column] < upper;
        var isOnBound = given.Fractions is null && (x[column] == lower || x[column] == upper);
        if (!isInside && !(isOnBound && lower <= upper))
        {
            Note(BreachKind.Bound, column, model.Excess(Exactly(column), lower, upper), tolerance + digits);
        }
    }

    /// <summary>
    /// A nearly whole value counts as whole in the rows, so that a big M cannot turn the rest into units.
    /// </summary>
    private void Round(int column)
    {
        Rational nearest = (Exactly(column) + Rational.Of(1, 2)).Floor();
        var distance = (Exactly(column) - nearest).Abs();
        Note(BreachKind.Wholeness, column, distance, tolerance);
        if (distance <= tolerance)
        {
            (exact[column], x[column]) = (nearest, nearest.ToDouble());
        }
    }

    private void CheckRow(int index)
    {
        var row = model.System.Matrix.Row(index);
        var (lower, upper) = (model.System.RowLower[index], model.System.RowUpper[index]);
        var (total, size, canFall, canRise) = (0.0, 0.0, 0.0, 0.0);
        for (var k = 0; k < row.Length; k++)
        {
            var (column, entry) = (row.Columns[k], row.Values[k]);
            var (below, above) = hidden[column];
            total += entry * x[column];
            size += Math.Abs(entry * x[column]);
            canFall += entry > 0 ? entry * below : -entry * above;
            canRise += entry > 0 ? entry * above : -entry * below;
        }

        var isHigh = total - upper >= lower - total;
        var (side, excess) = isHigh ? (upper, total - upper) : (lower, lower - total);
        var error = RoundingShare * ((row.Length + 1) * size + Math.Abs(side)) + double.Epsilon * (row.Length + 1);
        var allowance = tolerance + (isHigh ? canFall : canRise);

        // Once a tolerance has been taken, smaller breaches within it change nothing.
        var isImmaterial = excess + error <= allowance && Tolerated?.Amount >= excess - error;
        if (double.IsFinite(side) && !(excess + error <= 0) && !isImmaterial)
        {
            Note(BreachKind.Row, index, model.Excess(model.Activity(index, Exactly), lower, upper), allowance);
        }
    }
}
