using System.Runtime.CompilerServices;
using PureCorrect.Model;

namespace PureCorrect.Numerics;

/// <summary>The loops behind <see cref="Vec"/>, and loops over indexes.</summary>
internal static class Vectors
{
    /// <summary>Below this length a plain loop beats the call of a kernel.</summary>
    private const int KernelFrom = 24;

    public static unsafe double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        if (a.Length >= KernelFrom)
        {
            fixed (
                double* left = a,
                    right = b[..a.Length]
            )
            {
                return DenseKernels.Widest.Dot(left, right, a.Length);
            }
        }

        var sum = 0.0;
        for (var k = 0; k < a.Length; k++)
        {
            sum += a[k] * b[k];
        }

        return sum;
    }

    public static unsafe void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        if (source.Length >= KernelFrom)
        {
            fixed (
                double* into = target[..source.Length],
                    from = source
            )
            {
                DenseKernels.Widest.AddScaled(into, factor, from, source.Length);
            }

            return;
        }

        for (var k = 0; k < source.Length; k++)
        {
            target[k] += factor * source[k];
        }
    }

    public static double Sum(int length, Func<int, double> term)
    {
        var sum = 0.0;
        for (var k = 0; k < length; k++)
        {
            sum += term(k);
        }

        return sum;
    }

    /// <summary>Lists the indexes below <paramref name="length"/> that pass the test.</summary>
    public static ValueList<int> Indexes(int length, Func<int, bool> test)
    {
        var (indexes, count) = (new int[length], 0);
        for (var k = 0; k < length; k++)
        {
            indexes[count] = k;
            count += test(k) ? 1 : 0;
        }

        return ValueList.Own(count == length ? indexes : indexes[..count]);
    }

    /// <summary>Gives a number in (-1, 1) that looks random but depends on its arguments alone.</summary>
    public static double Hash(int seed, int index)
    {
        var bits = ((ulong)(uint)seed << 32 | (uint)index) + 1;
        for (var round = 0; round < 3; round++)
        {
            bits = (bits ^ (bits >> 29)) * 0x9E3779B97F4A7C15;
        }

        return ((bits >> 11) + 0.5) / (1L << 52) - 1;
    }

    /// <summary>Gives the signed distance of a value beyond an interval.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Excess(double value, double lower, double upper) => value - Clamp(value, lower, upper);

    /// <summary>
    /// Clamps without the branches and the argument check of <see cref="Math.Clamp(double, double, double)"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Clamp(double value, double lower, double upper) =>
        double.MinNative(double.MaxNative(value, lower), upper);
}
