using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace PureCorrect.Numerics;

/// <summary>
/// Buffers of numbers in fours, filled up at the end. A loop over them needs no tail, and chooses by masks where a
/// plain one would guess at branches.
/// </summary>
internal static class Quads
{
    public static Quad[] Zeros(int length) => new Quad[(length + Quad.Count - 1) / Quad.Count];

    public static Quad[] Of(Vec values, double filling = 0)
    {
        var quads = Zeros(values.Length);
        values.Span.CopyTo(quads.Numbers());
        quads.Numbers()[values.Length..].Fill(filling);
        return quads;
    }

    public static Span<double> Numbers(this Quad[] quads) => MemoryMarshal.Cast<Quad, double>(quads.AsSpan());

    public static double Dot(this Quad[] quads, Quad[] others) => Vectors.Dot(quads.Numbers(), others.Numbers());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad Clamp(Quad value, Quad lower, Quad upper) =>
        Vector256.MinNative(Vector256.MaxNative(value, lower), upper);

    /// <summary>Gives the values, with zero where a mask is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad Unless(this Quad values, Quad mask) => Vector256.AndNot(values, mask);
}
