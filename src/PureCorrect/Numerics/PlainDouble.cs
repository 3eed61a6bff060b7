using System.Numerics;
using System.Runtime.CompilerServices;

namespace PureCorrect.Numerics;

/// <summary>An ordinary double.</summary>
internal readonly unsafe record struct PlainDouble(double Value) : IScalar<PlainDouble>
{
    public static int Planes => 1;

    public static implicit operator PlainDouble(double value) => new(value);

    public static PlainDouble Load(double* source, int plane) => new(*source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(
        double* target,
        int targetPlane,
        PlainDouble factor,
        double* source,
        int sourcePlane,
        int length
    )
    {
        var (scale, k) = (new Vector<double>(factor.Value), 0);
        for (; k + Vector<double>.Count <= length; k += Vector<double>.Count)
        {
            Vector.MultiplyAddEstimate(scale, Vector.Load(source + k), Vector.Load(target + k)).Store(target + k);
        }

        for (; k < length; k++)
        {
            target[k] += factor.Value * source[k];
        }
    }

    public void Store(double* target, int plane) => *target = Value;

    public PlainDouble MinusProduct(PlainDouble a, PlainDouble b) => new(Value - a.Value * b.Value);

    public PlainDouble Times(PlainDouble factor) => new(Value * factor.Value);

    public PlainDouble Over(PlainDouble divisor) => new(Value / divisor.Value);
}
