using System.Numerics;

namespace PureCorrect.Audit;

/// <summary>Guesses the fractions that a solver's decimals stand for. Nothing rests on the guess being right.</summary>
internal static class SmallFractions
{
    /// <summary>Fractions whose common denominator has more bits than this are not small.</summary>
    private const int DenominatorBits = 256;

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
            var fraction = value.Sign * Simplest(value.Abs() * (1 - share), value.Abs() * (1 + share));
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
