using System.Runtime.Intrinsics;

namespace PureCorrect.Numerics;

/// <summary>Two doubles: the portable path, which serves Arm.</summary>
internal readonly unsafe struct Simd128(Vector128<double> lanes) : ISimd<Simd128>
{
    private readonly Vector128<double> lanes = lanes;

    public static int Count => Vector128<double>.Count;

    public static Simd128 Load(double* source) => new(Vector128.Load(source));

    public static Simd128 Broadcast(double value) => new(Vector128.Create(value));

    public static Simd128 MultiplyAdd(Simd128 left, Simd128 right, Simd128 addend) =>
        new(Vector128.MultiplyAddEstimate(left.lanes, right.lanes, addend.lanes));

    public void Store(double* target) => lanes.Store(target);

    public double Sum() => Vector128.Sum(lanes);
}
