using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// Encloses sums of products to about twice the precision of a double. The exact rounding error of every product and
/// addition goes into a tail, and the only error left is the tail's own, at most (terms + 1) 2^-53 times the sum of
/// those errors' sizes.
/// </summary>
internal static class CompensatedSums
{
    private const int VectorFrom = 16;

    /// <summary>A little over twice 2^-53, which also covers the rounding of the sizes themselves.</summary>
    private const double RoundingUnit = 2.3e-16;

    public static Interval Dot(MatrixRow row, ReadOnlySpan<double> x)
    {
        var (head, tail, size, k) = (0.0, 0.0, 0.0, 0);
        if (row.Length == x.Length && row.Length >= VectorFrom)
        {
            k = DotBlocks(row.Values, x, ref head, ref tail, ref size);
        }

        for (; k < row.Length; k++)
        {
            Add(row.Values[k], x[row.Columns[k]], ref head, ref tail, ref size);
        }

        return Enclose(head, tail, size, row.Length + (2 * VectorFrom));
    }

    public static Interval[] CombineRows(ConstraintMatrix matrix, ReadOnlySpan<double> u)
    {
        var n = matrix.ColumnCount;
        var head = new double[n];
        var tail = new double[n];
        var size = new double[n];
        for (var i = 0; i < matrix.RowCount; i++)
        {
            if (u[i] == 0)
            {
                continue;
            }

            var row = matrix.Row(i);
            var k = row.Length == n && n >= VectorFrom ? CombineBlocks(row.Values, u[i], head, tail, size) : 0;
            for (; k < row.Length; k++)
            {
                var j = row.Columns[k];
                Add(row.Values[k], u[i], ref head[j], ref tail[j], ref size[j]);
            }
        }

        var sums = new Interval[n];
        for (var j = 0; j < n; j++)
        {
            sums[j] = Enclose(head[j], tail[j], size[j], matrix.RowCount);
        }

        return sums;
    }

    private static Interval Enclose(double head, double tail, double size, int terms)
    {
        var radius = size * (terms + 2.0) * RoundingUnit;
        return new Interval(-radius, radius) + tail + head;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(double a, double b, ref double head, ref double tail, ref double size)
    {
        var product = a * b;
        var sum = head + product;
        var part = sum - head;
        var error = head - (sum - part) + (product - part) + Math.FusedMultiplyAdd(a, b, -product);
        (head, tail) = (sum, tail + error);
        var mayUnderflow = Math.Abs(product) < Interval.UnderflowSize && a != 0 && b != 0;
        size += Math.Abs(error) + (mayUnderflow ? Interval.UnderflowSize : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(
        Vector<double> a,
        Vector<double> b,
        ref Vector<double> head,
        ref Vector<double> tail,
        ref Vector<double> size
    )
    {
        var product = a * b;
        var sum = head + product;
        var part = sum - head;
        var error = head - (sum - part) + (product - part) + Vector.FusedMultiplyAdd(a, b, -product);
        (head, tail) = (sum, tail + error);
        size += Vector.Abs(error) + new Vector<double>(Interval.UnderflowSize);
    }

    private static int DotBlocks(
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> x,
        ref double head,
        ref double tail,
        ref double size
    )
    {
        Vector<double> heads = default,
            tails = default,
            sizes = default;
        var left = MemoryMarshal.Cast<double, Vector<double>>(a);
        var right = MemoryMarshal.Cast<double, Vector<double>>(x);
        for (var k = 0; k < left.Length; k++)
        {
            Add(left[k], right[k], ref heads, ref tails, ref sizes);
        }

        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            Add(heads[lane], 1, ref head, ref tail, ref size);
            (tail, size) = (tail + tails[lane], size + sizes[lane]);
        }

        return left.Length * Vector<double>.Count;
    }

    private static int CombineBlocks(ReadOnlySpan<double> a, double factor, double[] head, double[] tail, double[] size)
    {
        var row = MemoryMarshal.Cast<double, Vector<double>>(a);
        Span<Vector<double>> heads = Blocks(head),
            tails = Blocks(tail),
            sizes = Blocks(size);
        for (var k = 0; k < row.Length; k++)
        {
            Add(row[k], new Vector<double>(factor), ref heads[k], ref tails[k], ref sizes[k]);
        }

        return row.Length * Vector<double>.Count;
    }

    private static Span<Vector<double>> Blocks(double[] values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan());
}
