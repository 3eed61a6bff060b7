using System.Numerics;

namespace PureCorrect.Audit;

/// <summary>
/// Adds up multiples of constraints, in whole numbers over one denominator. One instance serves sum after sum.
/// </summary>
internal sealed class WeightedSum(int variableCount)
{
    private readonly BigInteger[] numerators = new BigInteger[variableCount];
    private readonly bool[] isTouched = new bool[variableCount];
    private readonly List<int> touched = [];
    private BigInteger denominator = BigInteger.One;

    /// <summary>Gets the sense of the sum, as a constraint has it.</summary>
    public int Sense { get; private set; }

    public Rational Side { get; private set; }

    public bool IsAbsurd =>
        ViprConstraint.IsFalseAtZero(Sense, Side) && touched.TrueForAll(column => numerators[column].IsZero);

    /// <summary>Starts a new sum. Gives null, or why the parts cannot be added.</summary>
    public string? Of(List<(ViprConstraint Constraint, Rational Multiplier)> parts)
    {
        touched.ForEach(column => (numerators[column], isTouched[column]) = (BigInteger.Zero, false));
        touched.Clear();
        (Sense, Side) = (0, 0);
        var weights = parts.ConvertAll(part => part.Multiplier / part.Constraint.Terms.Denominator);
        if (FractionVector.CommonDenominator(weights) is not { } common)
        {
            return $"its multipliers have a common denominator of more than {FractionVector.DenominatorBitLimit} bits";
        }

        denominator = common;
        for (var at = 0; at < parts.Count; at++)
        {
            var (constraint, multiplier) = parts[at];
            var direction = constraint.Sense * multiplier.Sign;
            if (direction * Sense < 0)
            {
                return "it adds inequalities that point in opposite directions";
            }

            Sense = direction == 0 ? Sense : direction;
            Side += multiplier * constraint.Side;
            Add(constraint.Terms, FractionVector.Over(common, weights[at]));
        }

        return null;
    }

    /// <summary>Gives some terms less those of the sum, where that is not zero.</summary>
    public List<(int Column, Rational Value)> ShortOf(FractionVector terms)
    {
        var missing = new List<(int Column, Rational Value)>();
        var common = denominator * terms.Denominator;
        for (var at = 0; at < terms.Count; at++)
        {
            var (wanted, own) = (terms.Numerators[at], numerators[terms.Columns[at]]);
            var gap =
                terms.Denominator == denominator && wanted == own ? 0 : wanted * denominator - own * terms.Denominator;
            if (!gap.IsZero)
            {
                missing.Add((terms.Columns[at], Rational.Of(gap, common)));
            }
        }

        foreach (var column in touched)
        {
            if (!numerators[column].IsZero && terms.Columns.AsSpan().BinarySearch(column) < 0)
            {
                missing.Add((column, Rational.Of(-numerators[column], denominator)));
            }
        }

        return missing;
    }

    private void Add(FractionVector terms, BigInteger weight)
    {
        for (var at = 0; at < terms.Count; at++)
        {
            var column = terms.Columns[at];
            numerators[column] += weight * terms.Numerators[at];
            if (!isTouched[column])
            {
                isTouched[column] = true;
                touched.Add(column);
            }
        }
    }
}
