using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>A sparse vector of fractions. Equal vectors are equal records.</summary>
/// <param name="Columns">The places that are not zero, in ascending order.</param>
/// <param name="Values">The value at each.</param>
internal sealed record FractionVector(ValueList<int> Columns, ValueList<Rational> Values)
{
    public int Count => Columns.Count;

    public Rational this[int place] => Values[place];

    /// <summary>The columns must be distinct and ascending.</summary>
    public static FractionVector Of(List<(int Column, Rational Value)> entries)
    {
        var nonzeros = entries.FindAll(entry => !entry.Value.IsZero);
        return new([.. nonzeros.Select(entry => entry.Column)], [.. nonzeros.Select(entry => entry.Value)]);
    }

    /// <summary>Tells whether its product with any solution is a whole number.</summary>
    public bool IsIntegral(Func<int, bool> isWhole) => Values.All(value => value.IsWhole) && Columns.All(isWhole);
}
