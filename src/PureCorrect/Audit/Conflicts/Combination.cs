using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "A leaf's combination" in the specification: sum u_i (a_i.x - side_i) = Constant + Slopes.x, in exact arithmetic.
/// </summary>
internal sealed class Combination
{
    /// <summary>
    /// A radius may stand in for a bound only against a slope below this share of the largest terms, as a solver's
    /// tolerance leaves.
    /// </summary>
    private const double StrayShare = 1e-6;

    private readonly Dyadic[] slopes;
    private readonly Lazy<Dyadic> largestTerm;

    public Combination(LinearSystem system, DualNode.Leaf leaf)
    {
        slopes = new Dyadic[system.ColumnCount];
        Terms =
        [
            .. leaf
                .Constraints.Zip(leaf.Multipliers, (number, u) => (system.Numbering.At(number), new Dyadic(u, 0)))
                .Where(term => term.Item2.Sign != 0),
        ];
        foreach (var (constraint, u) in Terms)
        {
            Constant -= u * Multipliers.Side(system, constraint, u.Sign);
            var row = system.NormalOf(constraint);
            for (var k = 0; k < row.Length; k++)
            {
                slopes[row.Columns[k]] += u * row.Values[k];
            }
        }

        Dyadic Size(Constraint constraint, Dyadic u) => u.Abs() * Checks.Largest(system.NormalOf(constraint).Values);
        largestTerm = new(() => Terms.Select(term => Size(term.Constraint, term.Multiplier)).Aggregate(Dyadic.Max));
    }

    /// <summary>Gets the constraints whose multiplier is not zero.</summary>
    public ValueList<(Constraint Constraint, Dyadic Multiplier)> Terms { get; }

    public Dyadic Constant { get; }

    public ReadOnlySpan<Dyadic> Slopes => slopes;

    /// <summary>
    /// Gives the least value on a box, or null if there is none. A finite radius takes the place of an absent bound.
    /// </summary>
    public Dyadic? Least(Box box, double radius)
    {
        var (bounded, stray) = Parts(box);
        if (stray.Sign == 0)
        {
            return bounded;
        }

        return double.IsFinite(radius) && IsRounding(stray) ? bounded - stray * radius : default(Dyadic?);
    }

    /// <summary>
    /// Gives the least value without the slopes that point at an absent bound, and the sum of those slopes' sizes.
    /// </summary>
    public (Dyadic Bounded, Dyadic Stray) Parts(Box box)
    {
        var (bounded, stray) = (Constant, default(Dyadic));
        for (var j = 0; j < slopes.Length; j++)
        {
            if (slopes[j].Sign == 0)
            {
                continue;
            }

            var end = slopes[j].Sign > 0 ? box.Lower[j] : box.Upper[j];
            if (double.IsFinite(end))
            {
                bounded += slopes[j] * end;
            }
            else
            {
                stray += slopes[j].Abs();
            }
        }

        return (bounded, stray);
    }

    /// <summary>
    /// Gives the largest radius, rounded down, within which the value stays positive, or 0 if it is positive nowhere.
    /// </summary>
    public double RefutedRadius(Box box)
    {
        var (bounded, stray) = Parts(box);
        if (bounded.Sign <= 0)
        {
            return 0;
        }

        if (stray.Sign == 0)
        {
            return double.PositiveInfinity;
        }

        return IsRounding(stray) ? Math.Max(0, Math.BitDecrement(Dyadic.QuotientDown(bounded, stray).Floor)) : 0;
    }

    private bool IsRounding(Dyadic stray) => (stray - largestTerm.Value * StrayShare).Sign <= 0;
}
