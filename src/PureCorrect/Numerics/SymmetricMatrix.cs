using System.Runtime.CompilerServices;
using PureCorrect.Model;

namespace PureCorrect.Numerics;

/// <summary>
/// A dense symmetric matrix, written only by the kernel that makes it. Only the upper triangle has meaning; the padding
/// lets kernels write whole tiles.
/// </summary>
internal sealed class SymmetricMatrix
{
    public SymmetricMatrix(int size)
    {
        Size = size;
        Stride = RoundedUp(size, DenseKernels.PanelWidth);
        Buffer = new double[RoundedUp(size, DenseKernels.TileRows) * Stride];
    }

    public int Size { get; }

    public int Stride { get; }

    /// <summary>Gets the storage, for the kernels of this folder alone.</summary>
    public double[] Buffer { get; }

    public double this[int i, int j] => i <= j ? Buffer[i * Stride + j] : Buffer[j * Stride + i];

    /// <summary>Builds a matrix from its entries with i &lt;= j.</summary>
    public static SymmetricMatrix Build(int size, Func<int, int, double> entry)
    {
        var built = new SymmetricMatrix(size);
        for (var i = 0; i < size; i++)
        {
            for (var j = i; j < size; j++)
            {
                built.Buffer[i * built.Stride + j] = entry(i, j);
            }
        }

        return built;
    }

    /// <summary>Views row i from the diagonal on, for the kernels of this folder alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> FromDiagonal(int i) => Buffer.AsSpan(i * Stride + i, Size - i);

    public Vec Diagonal() => Vec.Build(Size, i => Buffer[i * Stride + i]);

    public SymmetricMatrix Copy() => Shifted(1, null);

    /// <summary>Gives scale * this + diag(diagonal).</summary>
    public SymmetricMatrix Shifted(double scale, Vec? diagonal)
    {
        var shifted = new SymmetricMatrix(Size);
        for (var i = 0; i < Size; i++)
        {
            Vectors.AddScaled(shifted.FromDiagonal(i), scale, FromDiagonal(i));
            shifted.Buffer[i * Stride + i] += diagonal?[i] ?? 0;
        }

        return shifted;
    }

    /// <summary>Gives [scale * this, border; border^T, corner], filled with zeros up to the given size.</summary>
    public SymmetricMatrix Bordered(double scale, Vec border, double corner, int size)
    {
        var bordered = new SymmetricMatrix(size);
        for (var i = 0; i < Size; i++)
        {
            Vectors.AddScaled(bordered.FromDiagonal(i), scale, FromDiagonal(i));
            bordered.FromDiagonal(i)[Size - i] = border[i];
        }

        bordered.FromDiagonal(Size)[0] = corner;
        return bordered;
    }

    /// <summary>Gives this + a b^T + b a^T.</summary>
    public SymmetricMatrix PlusOuter(Vec a, Vec b)
    {
        var sum = Copy();
        for (var i = 0; i < Size; i++)
        {
            Vectors.AddScaled(sum.FromDiagonal(i), a[i], b.Span[i..]);
            Vectors.AddScaled(sum.FromDiagonal(i), b[i], a.Span[i..]);
        }

        return sum;
    }

    /// <summary>Keeps the rows and columns with the given ascending indexes.</summary>
    public SymmetricMatrix Restricted(ValueList<int> indexes) =>
        indexes.Count == Size ? this : Build(indexes.Count, (i, j) => Buffer[indexes[i] * Stride + indexes[j]]);

    public Vec Times(Vec x)
    {
        var product = new double[Size];
        for (var i = 0; i < Size; i++)
        {
            product[i] += Vectors.Dot(FromDiagonal(i), x.Span[i..]);
            Vectors.AddScaled(product.AsSpan(i + 1), x[i], FromDiagonal(i)[1..]);
        }

        return Vec.Own(product);
    }

    /// <summary>Gives x^T this x.</summary>
    public double Form(Vec x) => x.Dot(Times(x));

    private static int RoundedUp(int size, int multiple) => (size + multiple - 1) / multiple * multiple;
}
