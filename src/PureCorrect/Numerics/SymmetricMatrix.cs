using System.Runtime.CompilerServices;

namespace PureCorrect.Numerics;

/// <summary>
/// A dense symmetric matrix. Only the upper triangle has meaning; the padding lets kernels write whole tiles.
/// </summary>
internal sealed class SymmetricMatrix
{
    public SymmetricMatrix(int size)
    {
        (Size, Stride) = (
            size,
            (size + DenseKernels.PanelWidth - 1) / DenseKernels.PanelWidth * DenseKernels.PanelWidth
        );
        Values = new double[((size + 3) & ~3) * Stride];
    }

    public int Size { get; }

    public int Stride { get; }

    public double[] Values { get; }

    public double this[int i, int j] => i <= j ? Values[i * Stride + j] : Values[j * Stride + i];

    /// <summary>Builds a matrix from its entries with i &lt;= j.</summary>
    public static SymmetricMatrix Build(int size, Func<int, int, double> entry)
    {
        var built = new SymmetricMatrix(size);
        for (var i = 0; i < size; i++)
        {
            for (var j = i; j < size; j++)
            {
                built.Values[i * built.Stride + j] = entry(i, j);
            }
        }

        return built;
    }

    /// <summary>Views row i from the diagonal on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> FromDiagonal(int i) => Values.AsSpan(i * Stride + i, Size - i);

    public double[] Diagonal() => Vectors.Build(Size, i => Values[i * Stride + i]);

    /// <summary>Gives scale * this + diag(diagonal).</summary>
    public SymmetricMatrix Shifted(double scale, double[]? diagonal)
    {
        var shifted = new SymmetricMatrix(Size);
        for (var i = 0; i < Size; i++)
        {
            Vectors.AddScaled(shifted.FromDiagonal(i), scale, FromDiagonal(i));
            shifted.Values[i * Stride + i] += diagonal?[i] ?? 0;
        }

        return shifted;
    }

    /// <summary>Gives this + a b^T + b a^T.</summary>
    public SymmetricMatrix PlusOuter(double[] a, double[] b)
    {
        var sum = Shifted(1, null);
        for (var i = 0; i < Size; i++)
        {
            Vectors.AddScaled(sum.FromDiagonal(i), a[i], b.AsSpan(i));
            Vectors.AddScaled(sum.FromDiagonal(i), b[i], a.AsSpan(i));
        }

        return sum;
    }

    /// <summary>Keeps the rows and columns with the given ascending indexes.</summary>
    public SymmetricMatrix Restricted(int[] indexes) =>
        indexes.Length == Size ? this : Build(indexes.Length, (i, j) => Values[indexes[i] * Stride + indexes[j]]);

    public double[] Times(double[] x)
    {
        var product = new double[Size];
        for (var i = 0; i < Size; i++)
        {
            product[i] += Vectors.Dot(FromDiagonal(i), x.AsSpan(i));
            Vectors.AddScaled(product.AsSpan(i + 1), x[i], FromDiagonal(i)[1..]);
        }

        return product;
    }
}
