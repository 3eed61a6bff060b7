using System.Buffers;
using System.Runtime.CompilerServices;

namespace PureCorrect.Numerics;

/// <summary>
/// LDL^T of the quasi-definite matrix [diag(columns), A^T; A, -diag(rows)], both diagonals positive. Such a matrix needs no pivoting.
/// Its buffers come from a pool and go back on disposal.
/// </summary>
internal sealed unsafe class SparseLdl<T> : IKktFactor
    where T : unmanaged, IScalar<T>
{
    private readonly SparsePattern pattern;
    private readonly T[] factor;
    private readonly T[] pivots;
    private readonly T[] work;

    public SparseLdl(SparsePattern pattern, double[] values, double[] columns, double[] rows)
    {
        var size = pattern.Order.Length;
        (this.pattern, factor, pivots, work) = (pattern, ArrayPool<T>.Shared.Rent((int)pattern.FactorSize), ArrayPool<T>.Shared.Rent(size), ArrayPool<T>.Shared.Rent(size));
        for (var k = 0; k < size; k++)
            (pivots[k], work[k]) = (pattern.Order[k] < pattern.Columns ? columns[pattern.Order[k]] : -rows[pattern.Order[k] - pattern.Columns], 0);
        var scratch = ArrayPool<int>.Shared.Rent(3 * size);
        fixed (int* integers = scratch) Eliminate(values, integers, integers + size, integers + 2 * size);
        ArrayPool<int>.Shared.Return(scratch);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[] X, double[] U) Solve(double[] top, double[] bottom)
    {
        var (order, starts, n) = (pattern.Order, pattern.FactorStarts, pattern.Columns);
        var (x, u) = (new double[n], new double[bottom.Length]);
        fixed (T* y = work, l = factor)
        fixed (int* rows = pattern.FactorRows)
        {
            for (var k = 0; k < order.Length; k++) y[k] = order[k] < n ? top[order[k]] : bottom[order[k] - n];
            for (var k = 0; k < order.Length; k++)
            {
                var value = y[k];
                for (int p = starts[k], end = starts[k + 1]; p < end; p++) y[rows[p]] = y[rows[p]].MinusProduct(l[p], value);
            }

            for (var k = order.Length - 1; k >= 0; k--)
            {
                var value = y[k].Over(pivots[k]);
                for (int p = starts[k], end = starts[k + 1]; p < end; p++) value = value.MinusProduct(l[p], y[rows[p]]);
                y[k] = value;
                (order[k] < n ? ref x[order[k]] : ref u[order[k] - n]) = value.Value;
            }
        }

        return (x, u);
    }

    public void Dispose()
    {
        ArrayPool<T>.Shared.Return(factor);
        ArrayPool<T>.Shared.Return(pivots);
        ArrayPool<T>.Shared.Return(work);
    }

    /// <summary>Computes L row after row, each by a sparse triangular solve with the rows before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(double[] values, int* seenIn, int* ends, int* stack)
    {
        var (size, starts, parents) = (pattern.Order.Length, pattern.FactorStarts, pattern.Parents);
        fixed (T* y = work, l = factor)
        fixed (int* rows = pattern.FactorRows)
        {
            for (var k = 0; k < size; k++)
            {
                var top = size;
                (seenIn[k], ends[k]) = (k, starts[k]);
                for (var p = pattern.Starts[k]; p < pattern.Starts[k + 1]; p++)
                {
                    var (i, climbed) = (pattern.Above[p], 0);
                    for (y[i] = values[pattern.Sources[p]]; seenIn[i] != k; i = parents[i]) (stack[climbed++], seenIn[i]) = (i, k);
                    while (climbed > 0) stack[--top] = stack[--climbed];
                }

                var pivot = pivots[k];
                for (; top < size; top++)
                {
                    var i = stack[top];
                    var value = y[i];
                    y[i] = default;
                    var end = ends[i]++;
                    for (var p = starts[i]; p < end; p++) y[rows[p]] = y[rows[p]].MinusProduct(l[p], value);
                    l[end] = value.Over(pivots[i]);
                    pivot = pivot.MinusProduct(l[end], value);
                }

                // Elimination only moves a true pivot away from zero. One that came closer is noise, and its unknown is held still.
                pivots[k] = pivot.Value / pivots[k].Value >= 0.5 ? pivot : Math.CopySign(1e128, pivots[k].Value);
            }
        }
    }
}
