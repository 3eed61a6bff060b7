using System.Runtime.Intrinsics;

namespace PureCorrect.Numerics;

/// <summary>Four doubles.</summary>
internal readonly unsafe struct Simd256(Vector256<double> lanes) : ISimd<Simd256>
{
    private readonly Vector256<double> lanes = lanes;

    public static int Count => Vector256<double>.Count;

    public static Simd256 Load(double* source) => new(Vector256.Load(source));

    public static Simd256 Broadcast(double value) => new(Vector256.Create(value));

    public static Simd256 MultiplyAdd(Simd256 left, Simd256 right, Simd256 addend) =>
        new(Vector256.MultiplyAddEstimate(left.lanes, right.lanes, addend.lanes));

    public void Store(double* target) => lanes.Store(target);

    public double Sum() => Vector256.Sum(lanes);
}
