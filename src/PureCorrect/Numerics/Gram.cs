using System.Buffers;
using PureCorrect.Model;

namespace PureCorrect.Numerics;

/// <summary>Weighted Gram matrices A^T W A, by packing blocks of rows into panels that stay in cache.</summary>
internal static unsafe class Gram
{
    private const int Width = DenseKernels.PanelWidth;
    private const int Depth = 96;
    private const int RowsPerChunk = 1024;
    private const int ScalarUpToEntries = 256;
    private const int ChunkLimit = 32;

    /// <summary>The chunks' partial sums together hold at most this many numbers.</summary>
    private const int PartialSumEntries = 1 << 20;

    /// <summary>
    /// Gives start + sum_i weights_i a_i a_i^T. Rows of weight zero cost nothing, and a negative weight removes a row.
    /// </summary>
    public static SymmetricMatrix Of(
        ConstraintMatrix a,
        Vec weights,
        SymmetricMatrix? start = null,
        Processor? processor = null
    )
    {
        var sum = start?.Copy() ?? new SymmetricMatrix(a.ColumnCount);
        if (!a.IsDense || a.Values.Length <= ScalarUpToEntries)
        {
            AddEntryByEntry(sum, a, weights);
            return sum;
        }

        AddRows(sum, a, weights, 1, processor ?? Processor.Current);
        AddRows(sum, a, weights, -1, processor ?? Processor.Current);
        return sum;
    }

    /// <summary>
    /// Takes from the trailing block, which starts at a multiple of the panel width, the Gram matrix of the rows just
    /// above it.
    /// </summary>
    public static void SubtractRowsAbove(SymmetricMatrix matrix, int firstRow, int start, Processor processor)
    {
        var (depth, size) = (start - firstRow, matrix.Size - start);
        var buffer = RentPanels(size, depth);
        fixed (
            double* values = matrix.Buffer,
                raw = buffer
        )
        {
            double* panels = Aligned(raw),
                target = values + (long)start * matrix.Stride + start;
            for (var k = 0; k < depth; k++)
            {
                var row = values + (long)(firstRow + k) * matrix.Stride + start;
                processor.Kernels.Pack(row, size, 1, panels + k * Width, depth * Width);
            }

            AddPanels(new Block(target, matrix.Stride, size), panels, depth, -1, processor);
        }

        ArrayPool<double>.Shared.Return(buffer);
    }

    private static void AddEntryByEntry(SymmetricMatrix sum, ConstraintMatrix a, Vec weights)
    {
        for (var i = 0; i < a.RowCount; i++)
        {
            var row = a.Row(i);
            for (var k = 0; k < row.Length && weights[i] != 0; k++)
            {
                for (var l = k; l < row.Length; l++)
                {
                    sum.Buffer[row.Columns[k] * sum.Stride + row.Columns[l]] +=
                        weights[i] * row.Values[k] * row.Values[l];
                }
            }
        }
    }

    private static void AddRows(SymmetricMatrix sum, ConstraintMatrix a, Vec weights, double sign, Processor processor)
    {
        var n = sum.Size;
        var rows = ArrayPool<int>.Shared.Rent(a.RowCount);
        var count = 0;
        for (var i = 0; i < a.RowCount; i++)
        {
            rows[count] = i;
            count += sign * weights[i] > 0 ? 1 : 0;
        }

        // Many rows of a narrow matrix are shared out in chunks; otherwise the panels are.
        var mostChunks = Math.Min(ChunkLimit, PartialSumEntries / sum.Buffer.Length);
        var chunks = Math.Max(1, Math.Min(count / RowsPerChunk, mostChunks) & ~1);
        var parts = new SymmetricMatrix[chunks];
        var inner = chunks < processor.Threads ? processor : processor with { Threads = 1 };
        processor.For(chunks, (long)count * n * n / 8, chunk =>
        {
            var from = (int)((long)count * chunk / chunks);
            var to = (int)((long)count * (chunk + 1) / chunks);
            parts[chunk] = chunk == 0 ? sum : new SymmetricMatrix(n);
            AddChunk(parts[chunk], a, rows.AsSpan(from..to), weights, sign, inner);
        });
        for (var chunk = 1; chunk < chunks; chunk++)
        {
            Vectors.AddScaled(sum.Buffer, 1, parts[chunk].Buffer);
        }

        ArrayPool<int>.Shared.Return(rows);
    }

    private static void AddChunk(
        SymmetricMatrix sum,
        ConstraintMatrix a,
        ReadOnlySpan<int> rows,
        Vec weights,
        double sign,
        Processor processor
    )
    {
        if (rows.IsEmpty)
        {
            return;
        }

        var n = sum.Size;
        var buffer = RentPanels(n, Math.Min(Depth, rows.Length));
        fixed (
            double* values = a.Values,
                target = sum.Buffer,
                raw = buffer
        )
        {
            var panels = Aligned(raw);
            for (var first = 0; first < rows.Length; first += Depth)
            {
                var depth = Math.Min(Depth, rows.Length - first);
                for (var k = 0; k < depth; k++)
                {
                    var row = rows[first + k];
                    var factor = Math.Sqrt(sign * weights[row]);
                    processor.Kernels.Pack(values + (long)row * n, n, factor, panels + k * Width, depth * Width);
                }

                AddPanels(new Block(target, sum.Stride, n), panels, depth, sign, processor);
            }
        }

        ArrayPool<double>.Shared.Return(buffer);
    }

    private static void AddPanels(Block block, double* panels, int depth, double sign, Processor processor)
    {
        var count = (block.Size + Width - 1) / Width;
        processor.For(count, (long)depth * block.Size * block.Size / 16, fromRight =>
        {
            var j = count - 1 - fromRight;
            for (var i = 0; i <= j; i++)
            {
                var size = (Math.Min(Width, block.Size - i * Width), Math.Min(Width, block.Size - j * Width));
                var target = block.Start + ((long)i * block.Stride + j) * Width;
                var left = panels + i * depth * Width;
                var right = panels + j * depth * Width;
                processor.Kernels.AddPanelProduct(left, right, depth, sign, target, block.Stride, size);
            }
        });
    }

    // Stale padding reaches only the padding of the result, but a subnormal left there would slow every product.
    private static double[] RentPanels(int size, int depth)
    {
        var (panelLength, panels) = (depth * Width, (size + Width - 1) / Width);
        var buffer = ArrayPool<double>.Shared.Rent(panels * panelLength + 8);
        Array.Clear(buffer, (panels - 1) * panelLength, panelLength + 8);
        return buffer;
    }

    private static double* Aligned(double* buffer) => (double*)(((nint)buffer + 63) & ~63);

    private readonly struct Block(double* start, int stride, int size)
    {
        public double* Start { get; } = start;

        public int Stride { get; } = stride;

        public int Size { get; } = size;
    }
}
