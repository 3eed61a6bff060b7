using System.Numerics;
using System.Runtime.CompilerServices;

namespace PureCorrect.Numerics;

/// <summary>The unevaluated sum of two doubles: about 31 digits.</summary>
internal readonly unsafe record struct DoubleDouble(double Head, double Tail) : IScalar<DoubleDouble>
{
    public static int Planes => 2;

    public double Value => Head + Tail;

    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble Load(double* source, int plane) => new(*source, source[plane]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(
        double* target,
        int targetPlane,
        DoubleDouble factor,
        double* source,
        int sourcePlane,
        int length
    )
    {
        var factorHead = new Vector<double>(factor.Head);
        var factorTail = new Vector<double>(factor.Tail);
        var k = 0;
        for (; k + Vector<double>.Count <= length; k += Vector<double>.Count)
        {
            var head = Vector.Load(target + k);
            var entry = Vector.Load(source + k);
            var product = factorHead * entry;
            var productError = Vector.FusedMultiplyAdd(factorHead, entry, -product);
            productError = Vector.FusedMultiplyAdd(factorHead, Vector.Load(source + sourcePlane + k), productError);
            productError = Vector.FusedMultiplyAdd(factorTail, entry, productError);

            var sum = head + product;
            var part = sum - head;
            var sumError = head - (sum - part) + (product - part);
            var tail = Vector.Load(target + targetPlane + k) + (sumError + productError);
            sum.Store(target + k);
            tail.Store(target + targetPlane + k);
        }

        var negated = new DoubleDouble(-factor.Head, -factor.Tail);
        for (; k < length; k++)
        {
            var sum = Load(target + k, targetPlane).MinusProduct(negated, Load(source + k, sourcePlane));
            sum.Store(target + k, targetPlane);
        }
    }

    public void Store(double* target, int plane) => (*target, target[plane]) = (Head, Tail);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DoubleDouble Times(DoubleDouble factor)
    {
        var product = Head * factor.Head;
        var error = Math.FusedMultiplyAdd(Head, factor.Head, -product);
        return Normalized(product, error + (Head * factor.Tail + Tail * factor.Head));
    }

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
