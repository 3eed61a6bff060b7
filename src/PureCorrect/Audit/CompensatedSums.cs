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

    public static Interval Dot(MatrixRow row, double[] x)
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

    public static Interval[] CombineRows(ConstraintMatrix matrix, double[] u)
    {
        var n = matrix.ColumnCount;
        var (head, tail, size, sums) = (new double[n], new double[n], new double[n], new Interval[n]);
        for (var i = 0; i < matrix.RowCount; i++)
        {
            if (u[i] == 0)
            {
                continue;
            }

            var row = matrix.Row(i);
            for (
                var k = row.Length == n && n >= VectorFrom ? CombineBlocks(row.Values, u[i], head, tail, size) : 0;
                k < row.Length;
                k++
            )
            {
                Add(row.Values[k], u[i], ref head[row.Columns[k]], ref tail[row.Columns[k]], ref size[row.Columns[k]]);
            }
        }

        for (var j = 0; j < n; j++)
        {
            sums[j] = Enclose(head[j], tail[j], size[j], matrix.RowCount);
        }

        return sums;
    }

    private static Interval Enclose(double head, double tail, double size, int terms)
    {
        var radius = size * (terms + 2.0) * 2.3e-16;
        return new Interval(-radius, radius) + tail + head;
    }

    // A product below 1e-280 may have lost its error to underflow; the 1e-280 in its size covers that.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(double a, double b, ref double head, ref double tail, ref double size)
    {
        var product = a * b;
        var sum = head + product;
        var part = sum - head;
        var error = head - (sum - part) + (product - part) + Math.FusedMultiplyAdd(a, b, -product);
        (head, tail) = (sum, tail + error);
        size += Math.Abs(error) + (Math.Abs(product) < 1e-280 && a != 0 && b != 0 ? 1e-280 : 0);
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
        size += Vector.Abs(error) + new Vector<double>(1e-280);
    }

    private static int DotBlocks(ReadOnlySpan<double> a, double[] x, ref double head, ref double tail, ref double size)
    {
        Vector<double> heads = default,
            tails = default,
            sizes = default;
        var left = MemoryMarshal.Cast<double, Vector<double>>(a);
        var right = Blocks(x);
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
