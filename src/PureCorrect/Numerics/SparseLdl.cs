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

    private readonly SparsePattern pattern;
    private readonly int plane;
    private readonly double[] factor;
    private readonly T[] pivots;
    private readonly T[] work;

    public SparseLdl(SparsePattern pattern, double[] values, double[] columns, double[] rows)
    {
        var size = pattern.Order.Length;
        (this.pattern, plane) = (pattern, (int)pattern.FactorSize);
        (factor, pivots, work) = (
            ArrayPool<double>.Shared.Rent(T.Planes * plane + 1),
            ArrayPool<T>.Shared.Rent(size),
            ArrayPool<T>.Shared.Rent(size)
        );
        for (var k = 0; k < size; k++)
        {
            (pivots[k], work[k]) = (
                pattern.Order[k] < pattern.Columns
                    ? columns[pattern.Order[k]]
                    : -rows[pattern.Order[k] - pattern.Columns],
                0
            );
        }

        var (lists, sums) = (ArrayPool<int>.Shared.Rent(4 * size), new double[T.Planes * pattern.LongestColumn + 1]);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[] X, double[] U) Solve(double[] top, double[] bottom)
    {
        var (order, starts, n, plane) = (pattern.Order, pattern.FactorStarts, pattern.Columns, this.plane);
        var (x, u) = (new double[n], new double[bottom.Length]);
        fixed (T* y = work)
        {
            fixed (double* l = factor)
            {
                fixed (int* rows = pattern.FactorRows)
                {
                    for (var k = 0; k < order.Length; k++)
                    {
                        y[k] = order[k] < n ? top[order[k]] : bottom[order[k] - n];
                    }

                    for (var k = 0; k < order.Length; k++)
                    {
                        var value = y[k];
                        for (int p = starts[k], end = starts[k + 1]; p < end; p++)
                        {
                            y[rows[p]] = y[rows[p]].MinusProduct(T.Load(l + p, plane), value);
                        }
                    }

                    for (var k = order.Length - 1; k >= 0; k--)
                    {
                        // Two chains halve the wait for each sum.
                        T value = y[k].Over(pivots[k]),
                            other = default;
                        int p = starts[k],
                            end = starts[k + 1];
                        for (; p + 1 < end; p += 2)
                        {
                            (value, other) = (
                                value.MinusProduct(T.Load(l + p, plane), y[rows[p]]),
                                other.MinusProduct(T.Load(l + p + 1, plane), y[rows[p + 1]])
                            );
                        }

                        y[k] = value = (
                            p < end ? value.MinusProduct(T.Load(l + p, plane), y[rows[p]]) : value
                        ).MinusProduct(other, -1);
                        (order[k] < n ? ref x[order[k]] : ref u[order[k] - n]) = value.Value;
                    }
                }
            }
        }

        return (x, u);
    }

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(factor);
        ArrayPool<T>.Shared.Return(pivots);
        ArrayPool<T>.Shared.Return(work);
    }

    /// <summary>
    /// Computes L column after column. Adjacent columns with the same rows form a supernode, which waits, under its
    /// last column, in the list of the next row that it has to update.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(double[] values, Workspace space, int* lists, int size)
    {
        int* heads = lists,
            links = lists + size,
            firsts = links + size,
            remaining = firsts + size,
            starts = space.Starts,
            rows = space.Rows;
        var y = space.Column;
        for (int j = 0, first = 0; j < size; j++)
        {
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

            // Elimination only moves a true pivot away from zero. One that came closer is noise, and its unknown is
            // held still.
            space.Pivots[j] =
                y[j].Value / space.Pivots[j].Value >= 0.5
                    ? y[j]
                    : Math.CopySign(KktSystem.Pinned, space.Pivots[j].Value);
            var inverse = ((T)1).Over(space.Pivots[j]);
            for (var p = starts[j]; p < starts[j + 1]; p++)
            {
                y[rows[p]].Times(inverse).Store(space.Factor + p, plane);
                y[rows[p]] = default;
            }

            var count = starts[j + 1] - starts[j];
            if (count > 0 && rows[starts[j]] == j + 1 && starts[j + 2] - starts[j + 1] == count - 1)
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
            var (scale, sourcePlane) = (
                first == last ? T.Load(source, plane).Times(pivots[last]) : 1,
                first == last ? plane : sumPlane
            );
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
