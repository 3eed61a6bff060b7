using System.Runtime.CompilerServices;

namespace PureCorrect.Numerics;

/// <summary>Vector arithmetic. Every function but <see cref="AddScaled"/> leaves its arguments alone.</summary>
internal static class Vectors
{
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

    public static double SquaredNorm(this double[] a) => Dot(a, a);

    public static double Norm(this double[] a) => Math.Sqrt(Dot(a, a));

    public static double MaxAbs(this double[] a)
    {
        var largest = 0.0;
        foreach (var value in a)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        return largest;
    }

    /// <summary>Gives a + factor * b.</summary>
    public static double[] Plus(this double[] a, double factor, double[] b)
    {
        var sum = a.AsSpan().ToArray();
        AddScaled(sum, factor, b);
        return sum;
    }

    public static double[] Times(this double[] a, double factor)
    {
        var product = new double[a.Length];
        AddScaled(product, factor, a);
        return product;
    }

    /// <summary>Multiplies entry by entry.</summary>
    public static double[] Times(this double[] a, double[] b)
    {
        var product = new double[a.Length];
        for (var k = 0; k < a.Length; k++)
        {
            product[k] = a[k] * b[k];
        }

        return product;
    }

    /// <summary>Rescales a vector that is not zero to the given squared length.</summary>
    public static double[] WithSquaredNorm(this double[] a, double squaredNorm) =>
        a.Times(Math.Sqrt(squaredNorm) / a.Norm());

    public static double[] Build(int length, Func<int, double> entry)
    {
        var built = new double[length];
        for (var k = 0; k < length; k++)
        {
            built[k] = entry(k);
        }

        return built;
    }

    public static double[] Filled(int length, double value)
    {
        var filled = new double[length];
        Array.Fill(filled, value);
        return filled;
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
    public static int[] Indexes(int length, Func<int, bool> test)
    {
        var (indexes, count) = (new int[length], 0);
        for (var k = 0; k < length; k++)
        {
            indexes[count] = k;
            count += test(k) ? 1 : 0;
        }

        return count == length ? indexes : indexes[..count];
    }

    /// <summary>Gives entries in (-1, 1) that look random but depend on the seed alone.</summary>
    public static double[] Scattered(int length, int seed) => Build(length, k =>
        {
            var bits = ((ulong)(uint)seed << 32 | (uint)k) + 1;
            for (var round = 0; round < 3; round++)
            {
                bits = (bits ^ (bits >> 29)) * 0x9E3779B97F4A7C15;
            }

            return ((bits >> 11) + 0.5) / (1L << 52) - 1;
        });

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
