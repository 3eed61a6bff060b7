namespace PureCorrect.Numerics;

/// <summary>An ordinary double.</summary>
internal readonly record struct PlainDouble(double Value) : IScalar<PlainDouble>
{
    public static implicit operator PlainDouble(double value) => new(value);

    public PlainDouble MinusProduct(PlainDouble a, PlainDouble b) => new(Value - a.Value * b.Value);

    public PlainDouble Over(PlainDouble divisor) => new(Value / divisor.Value);
}
