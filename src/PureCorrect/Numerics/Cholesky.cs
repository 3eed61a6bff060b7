namespace PureCorrect.Numerics;

/// <summary>The factor R of R^T R = M + diag(shift), blocked so that most of the work is Gram updates.</summary>
internal sealed class Cholesky
{
    private const int BlockRows = DenseKernels.PanelWidth;

    private readonly SymmetricMatrix factor;

    private Cholesky(SymmetricMatrix factor) => this.factor = factor;

    public int Size => factor.Size;

    /// <summary>Gives the factor, or null if the matrix is not positive definite.</summary>
    public static Cholesky? Of(SymmetricMatrix matrix, Vec? shift = null, Processor? processor = null)
    {
        var r = matrix.Shifted(1, shift);
        for (var first = 0; first < r.Size; first += BlockRows)
        {
            Processor.Current.Cancellation.ThrowIfCancellationRequested();
            var end = Math.Min(r.Size, first + BlockRows);
            for (var i = first; i < end; i++)
            {
                var row = r.FromDiagonal(i);
                for (var k = first; k < i; k++)
                {
                    var above = r.Buffer.AsSpan(k * r.Stride + i, row.Length);
                    Vectors.AddScaled(row, -above[0], above);
                }

                if (row[0] is not (> 0 and < double.PositiveInfinity))
                {
                    return null;
                }

                var scale = 1 / Math.Sqrt(row[0]);
                foreach (ref var value in row)
                {
                    value *= scale;
                }
            }

            if (end < r.Size)
            {
                Gram.SubtractRowsAbove(r, first, end, processor ?? Processor.Current);
            }
        }

        return new(r);
    }

    /// <summary>Solves R^T y = b. The squared length of y is b^T M^-1 b.</summary>
    public Vec HalfSolve(Vec b) => Vec.Own(Forward(b));

    public Vec Solve(Vec b)
    {
        var x = Forward(b);
        for (var i = x.Length - 1; i >= 0; i--)
        {
            var row = factor.FromDiagonal(i);
            x[i] = (x[i] - Vectors.Dot(row[1..], x.AsSpan(i + 1))) / row[0];
        }

        return Vec.Own(x);
    }

    private double[] Forward(Vec b)
    {
        var y = b.ToArray();
        for (var i = 0; i < y.Length; i++)
        {
            var row = factor.FromDiagonal(i);
            if (y[i] != 0)
            {
                y[i] /= row[0];
                Vectors.AddScaled(y.AsSpan(i + 1), -y[i], row[1..]);
            }
        }

        return y;
    }
}
