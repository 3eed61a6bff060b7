using System.Numerics;

namespace PureCorrect.Audit;

/// <summary>Guesses the fractions that a solver's decimals stand for. Nothing rests on the guess being right.</summary>
internal static class SmallFractions
{
    /// <summary>Fractions whose common denominator has more bits than this are not small.</summary>
    private const int DenominatorBits = 256;

    /// <summary>No value above this share of the largest is taken for a solver's noise.</summary>
    private const double NoiseShare = 1e-7;

    /// <summary>Values are rounded to small fractions within each of these shares, as printing may need.</summary>
    private static readonly double[] PrintedShares = [1e-13, 1e-9, 1e-5];

    /// <summary>Gives the values as they are, and then without their noise and rounded to small fractions.</summary>
    public static IEnumerable<List<Rational>> Readings(List<Rational> given)
    {
        var largest = given.Select(value => value.Abs()).DefaultIfEmpty(0).Max();
        List<Rational>? Within(double share)
        {
            var noise = largest * Math.Min(share, NoiseShare);
            return Near(given.Select(value => value.Abs() <= noise ? 0 : value), share);
        }

        return PrintedShares.Select(Within).OfType<List<Rational>>().Prepend(given);
    }

    /// <summary>
    /// Rounds each value to the simplest fraction within a share of it. Gives null if those have no small common
    /// denominator.
    /// </summary>
    public static List<Rational>? Near(IEnumerable<Rational> values, double share)
    {
        var fractions = new List<Rational>();
        var common = BigInteger.One;
        foreach (var value in values)
        {
            var fraction = value.IsZero
                ? value
                : value.Sign * Simplest(value.Abs() * (1 - share), value.Abs() * (1 + share));
            common *= fraction.Denominator / BigInteger.GreatestCommonDivisor(common, fraction.Denominator);
            if (common.GetBitLength() > DenominatorBits)
            {
                return null;
            }

            fractions.Add(fraction);
        }

        return fractions;
    }

    /// <summary>
    /// Gives the fraction of the least denominator between two numbers, by their continued fractions.
    /// </summary>
    private static Rational Simplest(Rational low, Rational high)
    {
        if (low.Ceiling() <= high)
        {
            return ((low + high + 1) / 2).Floor();
        }

        Rational whole = low.Floor();
        return whole + 1 / Simplest(1 / (high - whole), 1 / (low - whole));
    }
}
