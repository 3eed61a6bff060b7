using PureCorrect.Model;

namespace PureCorrect.Numerics;

/// <summary>Matrix-vector products for either storage.</summary>
internal static unsafe class Products
{
    private const int ChunkEntries = 1 << 17;
    private const int KernelFromEntries = 256;

    /// <summary>Gives Ax.</summary>
    public static double[] Times(this ConstraintMatrix a, double[] x, Processor? processor = null)
    {
        var products = GC.AllocateUninitializedArray<double>(a.RowCount);
        if (a.IsDense && a.Values.Length >= KernelFromEntries)
        {
            DenseTimes(a, x, products, processor ?? Processor.Current);
            return products;
        }

        for (var i = 0; i < products.Length; i++)
        {
            var row = a.Row(i);
            var sum = 0.0;
            for (var k = 0; k < row.Length; k++)
            {
                sum += row.Values[k] * x[row.Columns[k]];
            }

            products[i] = sum;
        }

        return products;
    }

    /// <summary>Gives A^T u.</summary>
    public static double[] TransposeTimes(this ConstraintMatrix a, double[] u, Processor? processor = null)
    {
        if (a.IsDense && a.Values.Length >= KernelFromEntries)
        {
            return DenseTransposeTimes(a, u, processor ?? Processor.Current);
        }

        var sums = new double[a.ColumnCount];
        for (var i = 0; i < a.RowCount; i++)
        {
            var row = a.Row(i);
            var factor = u[i];
            for (var k = 0; k < row.Length; k++)
            {
                sums[row.Columns[k]] += factor * row.Values[k];
            }
        }

        return sums;
    }

    /// <summary>Gives sum_i weights_i a_ij^2 for each column.</summary>
    public static double[] ColumnSquares(this ConstraintMatrix a, double[] weights)
    {
        var sums = new double[a.ColumnCount];
        for (var i = 0; i < a.RowCount; i++)
        {
            var row = a.Row(i);
            for (var k = 0; k < row.Length; k++)
            {
                sums[row.Columns[k]] += weights[i] * row.Values[k] * row.Values[k];
            }
        }

        return sums;
    }

    /// <summary>
    /// Gives the signed distance of Ax beyond [lower, upper], summed in double-double so that cancellation costs no
    /// accuracy.
    /// </summary>
    public static double[] Violations(this ConstraintMatrix a, double[] x, double[] lower, double[] upper)
    {
        // In a large dense matrix the fast product serves the rows that are far from their sides.
        var isScreened = a.IsDense && a.Values.Length >= ChunkEntries;
        var (violations, far) = isScreened
            ? (a.Times(x), 1e-3 * a.LargestEntry * x.Norm())
            : (new double[a.RowCount], double.PositiveInfinity);
        for (var i = 0; i < violations.Length; i++)
        {
            if (Math.Min(Math.Abs(violations[i] - lower[i]), Math.Abs(violations[i] - upper[i])) > far)
            {
                violations[i] = Vectors.Excess(violations[i], lower[i], upper[i]);
                continue;
            }

            var row = a.Row(i);
            DoubleDouble sum = 0;
            for (var k = 0; k < row.Length; k++)
            {
                sum = sum.PlusProduct(row.Values[k], x[row.Columns[k]]);
            }

            violations[i] =
                double.MaxNative(sum.Head - upper[i] + sum.Tail, 0)
                + double.MinNative(sum.Head - lower[i] + sum.Tail, 0);
        }

        return violations;
    }

    /// <summary>Gives A^T u, summed in double-double.</summary>
    public static double[] AccurateTransposeTimes(this ConstraintMatrix a, double[] u)
    {
        var sums = new DoubleDouble[a.ColumnCount];
        for (var i = 0; i < a.RowCount; i++)
        {
            var row = a.Row(i);
            for (var k = 0; k < row.Length; k++)
            {
                sums[row.Columns[k]] = sums[row.Columns[k]].PlusProduct(row.Values[k], u[i]);
            }
        }

        return Vectors.Build(sums.Length, j => sums[j].Value);
    }

    /// <summary>Maps each stored entry, given its row, column and value.</summary>
    public static ConstraintMatrix Map(this ConstraintMatrix a, Func<int, int, double, double> map)
    {
        var (values, at) = (new double[a.Values.Length], 0);
        for (var i = 0; i < a.RowCount; i++)
        {
            var row = a.Row(i);
            for (var k = 0; k < row.Length; k++)
            {
                values[at++] = map(i, row.Columns[k], row.Values[k]);
            }
        }

        return a.WithValues(values);
    }

    private static int ChunkRows(ConstraintMatrix a) => Math.Max(64, ChunkEntries / a.ColumnCount);

    private static void DenseTimes(ConstraintMatrix a, double[] x, double[] products, Processor processor)
    {
        var (n, rows) = (a.ColumnCount, ChunkRows(a));
        processor.For((a.RowCount + rows - 1) / rows, a.Values.Length, chunk =>
        {
            fixed (
                double* values = &a.Values[chunk * rows * n],
                    point = x.AsSpan(0, n),
                    target = &products[chunk * rows]
            )
            {
                processor.Kernels.Multiply(values, Math.Min(rows, a.RowCount - chunk * rows), n, point, target);
            }
        });
    }

    private static double[] DenseTransposeTimes(ConstraintMatrix a, double[] u, Processor processor)
    {
        var (n, rows) = (a.ColumnCount, ChunkRows(a));
        var parts = new double[(a.RowCount + rows - 1) / rows][];
        processor.For(parts.Length, a.Values.Length, chunk =>
        {
            var count = Math.Min(rows, a.RowCount - chunk * rows);
            fixed (
                double* values = &a.Values[chunk * rows * n],
                    factors = u.AsSpan(chunk * rows, count),
                    target = parts[chunk] = new double[n]
            )
            {
                processor.Kernels.AddRows(values, count, n, factors, target);
            }
        });
        for (var chunk = 1; chunk < parts.Length; chunk++)
        {
            Vectors.AddScaled(parts[0], 1, parts[chunk]);
        }

        return parts[0];
    }
}
