using System.Runtime.CompilerServices;

namespace PureCorrect.Numerics;

/// <summary>The unevaluated sum of two doubles: about 31 digits.</summary>
internal readonly record struct DoubleDouble(double Head, double Tail) : IScalar<DoubleDouble>
{
    public double Value => Head + Tail;

    public static implicit operator DoubleDouble(double value) => new(value, 0);

    /// <summary>Adds a * b, gathering the rounding errors in the tail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DoubleDouble PlusProduct(double a, double b)
    {
        var product = a * b;
        var sum = Head + product;
        var part = sum - Head;
        return new(sum, Tail + (Head - (sum - part) + (product - part) + Math.FusedMultiplyAdd(a, b, -product)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DoubleDouble MinusProduct(DoubleDouble a, DoubleDouble b)
    {
        var sum = PlusProduct(-a.Head, b.Head);
        return Normalized(sum.Head, sum.Tail - (a.Head * b.Tail + a.Tail * b.Head));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DoubleDouble Over(DoubleDouble divisor)
    {
        var first = Head / divisor.Head;
        return Normalized(first, MinusProduct(first, divisor).Head / divisor.Head);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble Normalized(double head, double tail)
    {
        var sum = head + tail;
        return new(sum, tail - (sum - head));
    }
}
