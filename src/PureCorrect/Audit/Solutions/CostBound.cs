namespace PureCorrect.Audit;

/// <summary>A number that no solution's cost is below.</summary>
/// <param name="Value">The number, rounded down. It is minus infinity if nothing is proved.</param>
internal sealed record CostBound(double Value)
{
    /// <summary>Gets the number itself, if it was worked out in fractions for the model's decimals.</summary>
    public Rational? Exactly { get; private init; }

    /// <summary>Gets the size of x below which it holds.</summary>
    public double Radius { get; init; } = double.PositiveInfinity;

    public static CostBound Of(Rational? bound)
    {
        if (bound is null)
        {
            return new(double.NegativeInfinity);
        }

        var nearest = Math.Clamp(bound.Value.ToDouble(), double.MinValue, double.MaxValue);
        return new(nearest <= bound.Value ? nearest : Math.BitDecrement(nearest)) { Exactly = bound };
    }
}
