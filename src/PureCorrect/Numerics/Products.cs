using PureCorrect.Model;

namespace PureCorrect.Numerics;

/// <summary>Matrix-vector products for either storage.</summary>
internal static unsafe class Products
{
    private const int ChunkEntries = 1 << 17;
    private const int KernelFromEntries = 256;

    /// <summary>A product in double-double takes as long as this many plain ones.</summary>
    private const long AccurateWork = 4;

    /// <summary>So many rows of a wide matrix stay in the cache from one product to the next.</summary>
    private const int CachedRows = 32;

    /// <summary>
    /// An activity farther than this share of |A| |x| from both sides loses no digit that matters to cancellation.
    /// </summary>
    private const double FarShare = 1e-3;

    /// <summary>Gives Ax.</summary>
    public static Vec Times(this ConstraintMatrix a, Vec x, Processor? processor = null)
    {
        var products = GC.AllocateUninitializedArray<double>(a.RowCount);
        if (a.IsDense && a.Values.Length >= KernelFromEntries)
        {
            DenseTimes(a, x, products, processor ?? Processor.Current);
            return Vec.Own(products);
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

        return Vec.Own(products);
    }

    /// <summary>Gives A^T u.</summary>
    public static Vec TransposeTimes(this ConstraintMatrix a, Vec u, Processor? processor = null)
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

        return Vec.Own(sums);
    }

    /// <summary>Gives Ax and A^T u in one pass over a dense matrix, where u_i follows from i and (Ax)_i.</summary>
    public static (Vec Activities, Vec Slopes) ThereAndBack(
        this ConstraintMatrix a,
        Vec x,
        Func<int, double, double> multiplier
    )
    {
        var (n, kernels, activities) = (a.ColumnCount, Processor.Current.Kernels, new double[a.RowCount]);
        var slopes = SumOverChunks(a, Processor.Current, (from, to, sum) =>
        {
            var u = stackalloc double[CachedRows];
            for (var first = from; first < to; first += CachedRows)
            {
                var count = Math.Min(CachedRows, to - first);
                fixed (
                    double* values = &a.Values[first * n],
                        point = x.Span[..n],
                        products = &activities[first],
                        target = sum
                )
                {
                    kernels.Multiply(values, count, n, point, products);
                    for (var k = 0; k < count; k++)
                    {
                        u[k] = multiplier(first + k, products[k]);
                    }

                    kernels.AddRows(values, count, n, u, target);
                }
            }
        });
        return (Vec.Own(activities), slopes);
    }

    /// <summary>Gives sum_i weights_i a_ij^2 for each column.</summary>
    public static Vec ColumnSquares(this ConstraintMatrix a, Vec weights)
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

        return Vec.Own(sums);
    }

    /// <summary>
    /// Gives the signed distance of Ax beyond [lower, upper], summed in double-double so that cancellation costs no
    /// accuracy.
    /// </summary>
    public static Vec Violations(this ConstraintMatrix a, Vec x, Vec lower, Vec upper)
    {
        // In a large dense matrix the fast product serves the rows that are far from their sides.
        var isScreened = a.IsDense && a.Values.Length >= ChunkEntries;
        var rough = isScreened ? a.Times(x) : Vec.Zeros(a.RowCount);
        var far = isScreened ? FarShare * a.LargestEntry * x.Norm() : double.PositiveInfinity;
        var violations = new double[a.RowCount];
        Processor.Current.ForRanges(a.RowCount, isScreened ? a.RowCount : AccurateWork * a.Values.Length, (from, to) =>
        {
            for (var i = from; i < to; i++)
            {
                var isFar = Math.Min(Math.Abs(rough[i] - lower[i]), Math.Abs(rough[i] - upper[i])) > far;
                violations[i] = isFar
                    ? Vectors.Excess(rough[i], lower[i], upper[i])
                    : AccurateExcess(a.Row(i), x, lower[i], upper[i]);
            }
        });
        return Vec.Own(violations);
    }

    /// <summary>Gives A^T u, summed in double-double.</summary>
    public static Vec AccurateTransposeTimes(this ConstraintMatrix a, Vec u)
    {
        var sums = new DoubleDouble[a.ColumnCount];
        for (var i = 0; i < a.RowCount; i++)
        {
            var row = a.Row(i);
            for (var k = 0; k < row.Length && u[i] != 0; k++)
            {
                sums[row.Columns[k]] = sums[row.Columns[k]].PlusProduct(row.Values[k], u[i]);
            }
        }

        return Vec.Build(sums.Length, j => sums[j].Value);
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

    /// <summary>Gives a + factor * b, for matrices that store the same places.</summary>
    public static ConstraintMatrix Plus(this ConstraintMatrix a, double factor, ConstraintMatrix b)
    {
        var values = a.Values.ToArray();
        Vectors.AddScaled(values, factor, b.Values);
        return a.WithValues(values);
    }

    private static double AccurateExcess(MatrixRow row, Vec x, double lower, double upper)
    {
        DoubleDouble sum = 0;
        for (var k = 0; k < row.Length; k++)
        {
            sum = sum.PlusProduct(row.Values[k], x[row.Columns[k]]);
        }

        var above = double.MaxNative(sum.Head - upper + sum.Tail, 0);
        var below = double.MinNative(sum.Head - lower + sum.Tail, 0);
        return above + below;
    }

    private static int ChunkRows(ConstraintMatrix a) => Math.Max(64, ChunkEntries / a.ColumnCount);

    private static void DenseTimes(ConstraintMatrix a, Vec x, double[] products, Processor processor)
    {
        var (n, rows) = (a.ColumnCount, ChunkRows(a));
        processor.For((a.RowCount + rows - 1) / rows, a.Values.Length, chunk =>
        {
            fixed (
                double* values = &a.Values[chunk * rows * n],
                    point = x.Span[..n],
                    target = &products[chunk * rows]
            )
            {
                processor.Kernels.Multiply(values, Math.Min(rows, a.RowCount - chunk * rows), n, point, target);
            }
        });
    }

    private static Vec DenseTransposeTimes(ConstraintMatrix a, Vec u, Processor processor) =>
        SumOverChunks(a, processor, (from, to, sum) =>
        {
            fixed (
                double* values = &a.Values[from * a.ColumnCount],
                    factors = u.Span[from..to],
                    target = sum
            )
            {
                processor.Kernels.AddRows(values, to - from, a.ColumnCount, factors, target);
            }
        });

    /// <summary>Lets each range of rows add to a sum of its own, and adds those up in order.</summary>
    private static Vec SumOverChunks(ConstraintMatrix a, Processor processor, Action<int, int, double[]> add)
    {
        var rows = ChunkRows(a);
        var parts = new double[(a.RowCount + rows - 1) / rows][];
        processor.For(parts.Length, a.Values.Length, chunk =>
        {
            parts[chunk] = new double[a.ColumnCount];
            add(chunk * rows, Math.Min(a.RowCount, (chunk + 1) * rows), parts[chunk]);
        });
        for (var chunk = 1; chunk < parts.Length; chunk++)
        {
            Vectors.AddScaled(parts[0], 1, parts[chunk]);
        }

        return Vec.Own(parts[0]);
    }
}
