using System.Buffers;
using System.Runtime.CompilerServices;

namespace PureCorrect.Numerics;

/// <summary>
/// LDL^T of the quasi-definite matrix [diag(columns), A^T; A, -diag(rows)], both diagonals positive. Such a matrix
/// needs no pivoting. Its buffers come from a pool and go back on disposal.
/// </summary>
internal sealed unsafe class SparseLdl<T> : IKktFactor
    where T : unmanaged, IScalar<T>
{
    private const int None = -1;

    /// <summary>
    /// Elimination only moves a true pivot away from zero, so one that fell below this share is noise.
    /// </summary>
    private const double TruePivotShare = 0.5;

    private readonly SparsePattern pattern;
    private readonly int plane;
    private readonly double[] factor;
    private readonly T[] pivots;
    private readonly T[] work;

    public SparseLdl(SparsePattern pattern, ReadOnlySpan<double> values, Vec columns, Vec rows)
    {
        var size = pattern.Order.Length;
        this.pattern = pattern;
        plane = (int)pattern.FactorSize;
        factor = ArrayPool<double>.Shared.Rent(T.Planes * plane + 1);
        pivots = ArrayPool<T>.Shared.Rent(size);
        work = ArrayPool<T>.Shared.Rent(size);
        for (var k = 0; k < size; k++)
        {
            var node = pattern.Order[k];
            pivots[k] = node < pattern.Columns ? columns[node] : -rows[node - pattern.Columns];
            work[k] = 0;
        }

        var sums = new double[T.Planes * pattern.LongestColumn + 1];
        var lists = ArrayPool<int>.Shared.Rent(4 * size);
        lists.AsSpan(0, size).Fill(None);
        fixed (
            int* integers = lists,
                factorRows = pattern.FactorRows,
                starts = pattern.FactorStarts
        )
        {
            fixed (
                double* l = factor,
                    sum = sums
            )
            {
                fixed (
                    T* y = work,
                        d = pivots
                )
                {
                    Eliminate(
                        values,
                        new(l, factorRows, starts, d, y, sum, plane, pattern.LongestColumn),
                        integers,
                        size
                    );
                }
            }
        }

        ArrayPool<int>.Shared.Return(lists);
    }

    public (Vec X, Vec U) Solve(Vec top, Vec bottom)
    {
        var (order, n) = (pattern.Order, pattern.Columns);
        for (var k = 0; k < order.Length; k++)
        {
            work[k] = order[k] < n ? top[order[k]] : bottom[order[k] - n];
        }

        fixed (T* y = work)
        {
            fixed (double* l = factor)
            {
                fixed (int* rows = pattern.FactorRows)
                {
                    SubstituteForward(y, l, rows);
                    SubstituteBack(y, l, rows);
                }
            }
        }

        var x = new double[n];
        var u = new double[bottom.Length];
        for (var k = 0; k < order.Length; k++)
        {
            ref var target = ref order[k] < n ? ref x[order[k]] : ref u[order[k] - n];
            target = work[k].Value;
        }

        return (Vec.Own(x), Vec.Own(u));
    }

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(factor);
        ArrayPool<T>.Shared.Return(pivots);
        ArrayPool<T>.Shared.Return(work);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubstituteForward(T* y, double* l, int* rows)
    {
        var (starts, plane) = (pattern.FactorStarts, this.plane);
        for (var k = 0; k < starts.Length - 1; k++)
        {
            var value = y[k];
            var end = starts[k + 1];
            for (var p = starts[k]; p < end; p++)
            {
                y[rows[p]] = y[rows[p]].MinusProduct(T.Load(l + p, plane), value);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubstituteBack(T* y, double* l, int* rows)
    {
        var (starts, plane) = (pattern.FactorStarts, this.plane);
        for (var k = starts.Length - 2; k >= 0; k--)
        {
            // Two chains halve the wait for each sum.
            var even = y[k].Over(pivots[k]);
            var odd = default(T);
            var (p, end) = (starts[k], starts[k + 1]);
            for (; p + 1 < end; p += 2)
            {
                even = even.MinusProduct(T.Load(l + p, plane), y[rows[p]]);
                odd = odd.MinusProduct(T.Load(l + p + 1, plane), y[rows[p + 1]]);
            }

            if (p < end)
            {
                even = even.MinusProduct(T.Load(l + p, plane), y[rows[p]]);
            }

            y[k] = even.MinusProduct(odd, -1);
        }
    }

    /// <summary>
    /// Computes L column after column. Adjacent columns with the same rows form a supernode, which waits, under its
    /// last column, in the list of the next row that it has to update.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(ReadOnlySpan<double> values, Workspace space, int* lists, int size)
    {
        int* heads = lists,
            links = lists + size,
            firsts = links + size,
            remaining = firsts + size,
            starts = space.Starts,
            rows = space.Rows;
        var y = space.Column;
        var cancellation = Processor.Current.Cancellation;
        for (int j = 0, first = 0; j < size; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            y[j] = space.Pivots[j];
            for (var p = pattern.Starts[j]; p < pattern.Starts[j + 1]; p++)
            {
                y[pattern.Below[p]] = values[pattern.Sources[p]];
            }

            if (first < j)
            {
                space.Update(first, j - 1, starts[j] - starts[j - 1]);
            }

            for (int last = heads[j], next; last != None; last = next)
            {
                next = links[last];
                space.Update(firsts[last], last, remaining[last]--);
                if (remaining[last] > 0)
                {
                    Wait(last, rows[starts[last + 1] - remaining[last]], heads, links);
                }
            }

            // The unknown of a pivot that is noise is held still.
            var diagonal = space.Pivots[j].Value;
            var isTrue = y[j].Value / diagonal >= TruePivotShare;
            space.Pivots[j] = isTrue ? y[j] : Math.CopySign(KktMatrix.Pinned, diagonal);
            var inverse = ((T)1).Over(space.Pivots[j]);
            for (var p = starts[j]; p < starts[j + 1]; p++)
            {
                y[rows[p]].Times(inverse).Store(space.Factor + p, plane);
                y[rows[p]] = default;
            }

            var count = starts[j + 1] - starts[j];
            var joinsNextColumn = count > 0 && rows[starts[j]] == j + 1 && starts[j + 2] - starts[j + 1] == count - 1;
            if (joinsNextColumn)
            {
                continue;
            }

            (firsts[j], remaining[j], first) = (first, count, j + 1);
            if (count > 0)
            {
                Wait(j, rows[starts[j]], heads, links);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Wait(int supernode, int row, int* heads, int* links) =>
        (links[supernode], heads[row]) = (heads[row], supernode);

    private readonly struct Workspace(
        double* factor,
        int* rows,
        int* starts,
        T* pivots,
        T* column,
        double* sum,
        int plane,
        int sumPlane
    )
    {
        public double* Factor => factor;

        public int* Rows => rows;

        public int* Starts => starts;

        public T* Pivots => pivots;

        public T* Column => column;

        /// <summary>
        /// Takes a supernode's part from the current column, whose row is the first of the supernode's last few.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Update(int first, int last, int length)
        {
            var y = column;
            var targets = rows + starts[last + 1] - length;
            var source = factor + starts[last + 1] - length;
            var scale = first == last ? T.Load(source, plane).Times(pivots[last]) : 1;
            var sourcePlane = first == last ? plane : sumPlane;
            if (first < last)
            {
                for (var part = 0; part < T.Planes; part++)
                {
                    new Span<double>(sum + part * sumPlane, length).Clear();
                }

                for (var k = first; k <= last; k++)
                {
                    source = factor + starts[k + 1] - length;
                    T.AddScaled(sum, sumPlane, T.Load(source, plane).Times(pivots[k]), source, plane, length);
                }

                source = sum;
            }

            for (var p = 0; p < length; p++)
            {
                y[targets[p]] = y[targets[p]].MinusProduct(T.Load(source + p, sourcePlane), scale);
            }
        }
    }
}
