using System.Numerics;

namespace PureCorrect.Audit;

/// <summary>
/// Adds up multiples of constraints. It first makes the multipliers whole, since their denominators are the long ones
/// and reducing those would take most of the time. One instance serves sum after sum.
/// </summary>
internal sealed class WeightedSum(int variableCount)
{
    /// <summary>A denominator of more bits than this is refused, since it would take all time.</summary>
    private const int DenominatorBitLimit = 100_000;

    /// <summary>The coefficients of the sum, times <see cref="Scale"/>.</summary>
    private readonly Rational[] scaled = new Rational[variableCount];
    private readonly bool[] isTouched = new bool[variableCount];
    private readonly List<int> touched = [];

    public static string TooLong => $"its sum has a denominator of more than {DenominatorBitLimit} bits";

    /// <summary>Gets the common denominator of the multipliers.</summary>
    public BigInteger Scale { get; private set; }

    /// <summary>Gets the sense of the sum, as a constraint has it.</summary>
    public int Sense { get; private set; }

    public Rational Side { get; private set; }

    public bool IsAbsurd =>
        ViprConstraint.IsFalseAtZero(Sense, Side) && touched.TrueForAll(column => scaled[column].IsZero);

    public static bool IsTooLong(BigInteger denominator) => denominator.GetBitLength() > DenominatorBitLimit;

    /// <summary>Starts a new sum. Gives null, or why the parts cannot be added.</summary>
    public string? Of(List<(ViprConstraint Constraint, Rational Multiplier)> parts)
    {
        touched.ForEach(column => (scaled[column], isTouched[column]) = (default, false));
        touched.Clear();
        (Sense, Scale) = (0, BigInteger.One);
        foreach (var (_, multiplier) in parts)
        {
            Scale *= multiplier.Denominator / BigInteger.GreatestCommonDivisor(Scale, multiplier.Denominator);
            if (IsTooLong(Scale))
            {
                return TooLong;
            }
        }

        Rational side = 0;
        foreach (var (constraint, multiplier) in parts)
        {
            var direction = constraint.Sense * multiplier.Sign;
            if (direction * Sense < 0)
            {
                return "it adds inequalities that point in opposite directions";
            }

            Sense = direction == 0 ? Sense : direction;
            var weight = multiplier.Numerator * (Scale / multiplier.Denominator);
            side += weight * constraint.Side;
            if (IsTooLong(side.Denominator) || !TryAdd(constraint.Terms, weight))
            {
                return TooLong;
            }
        }

        Side = side / Scale;
        return null;
    }

    /// <summary>Gives some terms less those of the sum, where that is not zero, times <see cref="Scale"/>.</summary>
    public List<(int Column, Rational Value)> ShortOf(FractionVector terms)
    {
        var missing = new List<(int Column, Rational Value)>();
        for (var at = 0; at < terms.Count; at++)
        {
            var (wanted, own) = (terms[at] * Scale, scaled[terms.Columns[at]]);
            if (wanted != own)
            {
                missing.Add((terms.Columns[at], wanted - own));
            }
        }

        foreach (var column in touched)
        {
            if (!scaled[column].IsZero && terms.Columns.AsSpan().BinarySearch(column) < 0)
            {
                missing.Add((column, -scaled[column]));
            }
        }

        return missing;
    }

    private bool TryAdd(FractionVector terms, Rational weight)
    {
        for (var at = 0; at < terms.Count; at++)
        {
            var column = terms.Columns[at];
            scaled[column] += weight * terms[at];
            if (!isTouched[column])
            {
                isTouched[column] = true;
                touched.Add(column);
            }

            if (IsTooLong(scaled[column].Denominator))
            {
                return false;
            }
        }

        return true;
    }
}
