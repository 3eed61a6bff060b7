using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>A number for each variable or each row, as a solver gave them.</summary>
/// <param name="Values">The numbers.</param>
public sealed record PrintedValues(ValueList<double> Values)
{
    /// <summary>Gets the significant digits to which they were rounded, from 6 to 17.</summary>
    public int Digits { get; init; } = MostDigits;

    internal static int LeastDigits => 6;

    internal static int MostDigits => 17;

    /// <summary>Gets the same numbers as fractions, if that is how they were given. They then hide nothing.</summary>
    internal ValueList<Rational>? Fractions { get; init; }

    internal static PrintedValues Of(ValueList<Rational> fractions) =>
        new([.. fractions.Select(fraction => fraction.ToDouble())]) { Fractions = fractions };

    internal Rational Exactly(int index) => Fractions?[index] ?? Decimals.Shortest(Values[index]);

    /// <summary>Gives how far from a printed number the solver's own may lie: half a unit of its last digit.</summary>
    internal double Hidden(double value) =>
        Fractions is not null || value == 0
            ? 0
            : Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) + 1 - Digits) / 2;
}
