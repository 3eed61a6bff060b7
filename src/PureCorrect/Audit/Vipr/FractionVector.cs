using System.Numerics;
using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// A sparse vector of fractions over their least common denominator, so that equal vectors are equal records.
/// </summary>
/// <param name="Columns">The places that are not zero, in ascending order.</param>
/// <param name="Numerators">The numerator at each.</param>
/// <param name="Denominator">The positive denominator of all.</param>
internal sealed record FractionVector(ValueList<int> Columns, ValueList<BigInteger> Numerators, BigInteger Denominator)
{
    /// <summary>A common denominator of more bits than this is refused, since it would take all time.</summary>
    public const int DenominatorBitLimit = 100_000;

    public int Count => Columns.Count;

    public Rational this[int place] => Rational.Of(Numerators[place], Denominator);

    /// <summary>The columns must be distinct. Gives null if the denominator passes its limit.</summary>
    public static FractionVector? Of(List<(int Column, Rational Value)> entries)
    {
        var sorted = entries.FindAll(entry => !entry.Value.IsZero);
        sorted.Sort((one, other) => one.Column.CompareTo(other.Column));
        if (CommonDenominator(sorted.Select(entry => entry.Value)) is not { } common)
        {
            return null;
        }

        var (columns, numerators) = (new int[sorted.Count], new BigInteger[sorted.Count]);
        for (var place = 0; place < sorted.Count; place++)
        {
            (columns[place], numerators[place]) = (sorted[place].Column, Over(common, sorted[place].Value));
        }

        return new(ValueList.Own(columns), ValueList.Own(numerators), common);
    }

    public static BigInteger? CommonDenominator(IEnumerable<Rational> values)
    {
        var common = BigInteger.One;
        foreach (var value in values)
        {
            if (!value.IsWhole && value.Denominator != common)
            {
                common *= value.Denominator / BigInteger.GreatestCommonDivisor(common, value.Denominator);
                if (common.GetBitLength() > DenominatorBitLimit)
                {
                    return null;
                }
            }
        }

        return common;
    }

    /// <summary>Gives the numerator of a fraction over a multiple of its denominator.</summary>
    public static BigInteger Over(BigInteger denominator, Rational value) =>
        value.Denominator == denominator ? value.Numerator : value.Numerator * (denominator / value.Denominator);

    /// <summary>Tells whether its product with any solution is a whole number.</summary>
    public bool IsIntegral(Func<int, bool> isWhole) => Denominator.IsOne && Columns.All(isWhole);
}
