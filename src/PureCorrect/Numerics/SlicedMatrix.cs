using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PureCorrect.Model;

namespace PureCorrect.Numerics;

/// <summary>
/// A sparse matrix laid out for many products (sliced ELLPACK). Rows of about one length are interleaved four at a
/// time, so that one vector instruction serves four rows and the loops are easy to predict.
/// </summary>
internal sealed unsafe class SlicedMatrix
{
    private const int Lanes = 4;

    /// <summary>A thread takes this many slices at a time.</summary>
    private const int ChunkSlices = 2048;

    /// <summary>An entry takes about as long as this many of a dense product, by which threads are woken.</summary>
    private const int EntryWork = 4;

    private readonly int columnCount;

    /// <summary>The rows by falling length. The last slice is filled up by repeating the last of them.</summary>
    private readonly int[] order;
    private readonly int[] places;
    private readonly int[] sliceStarts;
    private readonly int[] columns;
    private readonly double[] values;

    private SlicedMatrix(ConstraintMatrix a, bool isTransposed)
    {
        (RowCount, columnCount) = isTransposed ? (a.ColumnCount, a.RowCount) : (a.RowCount, a.ColumnCount);
        var lengths = Lengths(a, isTransposed);
        order = ByFallingLength(lengths);
        sliceStarts = new int[order.Length / Lanes + 1];
        for (var slice = 1; slice < sliceStarts.Length; slice++)
        {
            sliceStarts[slice] = sliceStarts[slice - 1] + Lanes * lengths[order[Lanes * (slice - 1)]];
        }

        places = new int[RowCount];
        for (var place = 0; place < RowCount; place++)
        {
            places[order[place]] = place;
        }

        (columns, values) = (new int[sliceStarts[^1]], new double[sliceStarts[^1]]);
        Fill(a, isTransposed);
    }

    public int RowCount { get; }

    public static SlicedMatrix Of(ConstraintMatrix a) => new(a, isTransposed: false);

    public static SlicedMatrix OfTranspose(ConstraintMatrix a) => new(a, isTransposed: true);

    /// <summary>Writes the product with the matrix, or with that of its entries' squares, into a buffer.</summary>
    public void Multiply(ReadOnlySpan<double> x, Span<double> products, bool ofSquares = false)
    {
        var sliceCount = sliceStarts.Length - 1;
        fixed (
            double* pinnedX = x[..columnCount],
                pinnedProducts = products[..RowCount]
        )
        {
            var (from, into) = ((nint)pinnedX, (nint)pinnedProducts);
            Processor.Current.For(
                (sliceCount + ChunkSlices - 1) / ChunkSlices,
                (long)EntryWork * values.Length,
                chunk => MultiplyChunk(chunk, (double*)from, (double*)into, ofSquares)
            );
        }
    }

    /// <summary>Adds a multiple of one row to a buffer. With a factor of 0 the row need not exist.</summary>
    public void AddRow(int row, double factor, Span<double> sums)
    {
        if (factor == 0)
        {
            return;
        }

        for (int k = Start(places[row]), end = sliceStarts[places[row] / Lanes + 1]; k < end; k += Lanes)
        {
            sums[columns[k]] += factor * values[k];
        }
    }

    private static int[] Lengths(ConstraintMatrix a, bool isTransposed)
    {
        var lengths = new int[isTransposed ? a.ColumnCount : a.RowCount];
        for (var i = 0; i < a.RowCount; i++)
        {
            foreach (var j in a.Row(i).Columns)
            {
                lengths[isTransposed ? j : i]++;
            }
        }

        return lengths;
    }

    /// <summary>A counting sort, which keeps rows of one length in their order.</summary>
    private static int[] ByFallingLength(int[] lengths)
    {
        var next = new int[lengths.Max() + 1];
        foreach (var length in lengths)
        {
            next[length]++;
        }

        for (int length = next.Length - 1, longer = 0; length >= 0; length--)
        {
            (next[length], longer) = (longer, longer + next[length]);
        }

        var sorted = new int[(lengths.Length + Lanes - 1) / Lanes * Lanes];
        for (var row = 0; row < lengths.Length; row++)
        {
            sorted[next[lengths[row]]++] = row;
        }

        sorted.AsSpan(lengths.Length).Fill(sorted[lengths.Length - 1]);
        return sorted;
    }

    private int Start(int place) => sliceStarts[place / Lanes] + place % Lanes;

    private void Fill(ConstraintMatrix a, bool isTransposed)
    {
        var next = Array.ConvertAll(places, Start);
        for (var i = 0; i < a.RowCount; i++)
        {
            var row = a.Row(i);
            for (var k = 0; k < row.Length; k++)
            {
                var (own, other) = isTransposed ? (row.Columns[k], i) : (i, row.Columns[k]);
                (columns[next[own]], values[next[own]]) = (other, row.Values[k]);
                next[own] += Lanes;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyChunk(int chunk, double* x, double* products, bool ofSquares)
    {
        var end = Math.Min((chunk + 1) * ChunkSlices, sliceStarts.Length - 1);
        var indexes = columns.AsSpan();
        fixed (double* entries = values)
        {
            for (var slice = chunk * ChunkSlices; slice < end; slice++)
            {
                var sums = Vector256<double>.Zero;
                for (int k = sliceStarts[slice], last = sliceStarts[slice + 1]; k < last; k += Lanes)
                {
                    var entry = Vector256.Load(entries + k);
                    sums += (ofSquares ? entry * entry : entry) * Gather(x, indexes.Slice(k, Lanes));
                }

                // The lanes go backwards, so that a repeated row ends with its own sum and not with padding.
                products[order[Lanes * slice + 3]] = sums[3];
                products[order[Lanes * slice + 2]] = sums[2];
                products[order[Lanes * slice + 1]] = sums[1];
                products[order[Lanes * slice]] = sums[0];
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector256<double> Gather(double* x, Span<int> at) =>
            Vector256.Create(x[at[0]], x[at[1]], x[at[2]], x[at[3]]);
    }
}
