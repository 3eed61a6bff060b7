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
        var (factorHead, factorTail, k) = (new Vector<double>(factor.Head), new Vector<double>(factor.Tail), 0);
        for (; k + Vector<double>.Count <= length; k += Vector<double>.Count)
        {
            Vector<double> head = Vector.Load(target + k),
                entry = Vector.Load(source + k),
                product = factorHead * entry,
                sum = head + product,
                part = sum - head;
            var error = Vector.FusedMultiplyAdd(
                factorTail,
                entry,
                Vector.FusedMultiplyAdd(
                    factorHead,
                    Vector.Load(source + sourcePlane + k),
                    Vector.FusedMultiplyAdd(factorHead, entry, -product)
                )
            );
            sum.Store(target + k);
            (Vector.Load(target + targetPlane + k) + (head - (sum - part) + (product - part) + error)).Store(
                target + targetPlane + k
            );
        }

        for (; k < length; k++)
        {
            Load(target + k, targetPlane)
                .MinusProduct(new(-factor.Head, -factor.Tail), Load(source + k, sourcePlane))
                .Store(target + k, targetPlane);
        }
    }

    public void Store(double* target, int plane) => (*target, target[plane]) = (Head, Tail);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DoubleDouble Times(DoubleDouble factor)
    {
        var product = Head * factor.Head;
        return Normalized(
            product,
            Math.FusedMultiplyAdd(Head, factor.Head, -product) + (Head * factor.Tail + Tail * factor.Head)
        );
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
