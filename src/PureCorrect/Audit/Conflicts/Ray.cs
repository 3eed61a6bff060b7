using System.Numerics;
using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>"Another solver's ray" in the specification.</summary>
internal static class Ray
{
    /// <summary>
    /// A multiplier that leans on an absent side is a solver's noise up to this share of the largest, and is left out.
    /// </summary>
    private const double NoiseShare = 1e-7;

    public static (double Radius, Flaw? Flaw) RadiusOf(LinearSystem system, ValueList<double> ray)
    {
        if (Checks.Point("the ray", ray, system.RowCount) is { } error)
        {
            return (0, Flaw.Invalid(error));
        }

        var radius = Math.Max(RadiusOf(system, ray, 1), RadiusOf(system, ray, -1));
        return (radius, radius > 0 ? null : Flaw.RayDoesNotRefute);
    }

    /// <summary>Gives doubles as whole numbers in the same ratios.</summary>
    public static ValueList<BigInteger> WholeNumbers(IEnumerable<double> values) =>
        WholeNumbers(values.Select(value => (Dyadic)value));

    public static ValueList<BigInteger> WholeNumbers(IEnumerable<Dyadic> values)
    {
        var exact = values.ToList();
        var lastBits = exact
            .Where(number => number.Sign != 0)
            .Select(number => number.Exponent + (int)BigInteger.TrailingZeroCount(number.Mantissa));
        var unit = lastBits.DefaultIfEmpty(0).Min();
        return [.. exact.Select(number => number.Mantissa << (number.Exponent - unit))];
    }

    private static double RadiusOf(LinearSystem system, ValueList<double> ray, int sign)
    {
        var noise = NoiseShare * Checks.Largest(ray.AsSpan());
        var rows = Enumerable
            .Range(0, ray.Count)
            .Where(i => ray[i] != 0)
            .ToLookup(i => double.IsFinite(Multipliers.Side(system, Constraint.Row(i), sign * ray[i])));
        if (rows[false].Any(i => Math.Abs(ray[i]) > noise))
        {
            return 0;
        }

        var leaf = new DualNode.Leaf([.. rows[true]], WholeNumbers(rows[true].Select(i => sign * ray[i])));
        return new Combination(system, leaf).RefutedRadius(
            new(system.ColumnCount, j => (system.Lower[j], system.Upper[j]))
        );
    }
}
