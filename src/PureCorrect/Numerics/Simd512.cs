using System.Runtime.Intrinsics;

namespace PureCorrect.Numerics;

/// <summary>Eight doubles.</summary>
internal readonly unsafe struct Simd512(Vector512<double> lanes) : ISimd<Simd512>
{
    private readonly Vector512<double> lanes = lanes;

    public static int Count => Vector512<double>.Count;

    public static Simd512 Load(double* source) => new(Vector512.Load(source));

    public static Simd512 Broadcast(double value) => new(Vector512.Create(value));

    public static Simd512 MultiplyAdd(Simd512 left, Simd512 right, Simd512 addend) =>
        new(Vector512.MultiplyAddEstimate(left.lanes, right.lanes, addend.lanes));

    public void Store(double* target) => lanes.Store(target);

    public double Sum() => Vector512.Sum(lanes);
}
