using System.Runtime.Intrinsics;

namespace PureCorrect.Numerics;

/// <summary>The innermost dense loops at one vector width. Callers guarantee the sizes.</summary>
internal abstract unsafe class DenseKernels
{
    /// <summary>The number of columns in a packed panel, a multiple of every tile's height and width.</summary>
    public const int PanelWidth = 24;

    /// <summary>The height of the tile that a panel product keeps in registers.</summary>
    public const int TileRows = 4;

    /// <summary>Gets the kernels for the widest vectors that the processor has.</summary>
    public static DenseKernels Widest { get; } =
        (Vector512.IsHardwareAccelerated, Vector256.IsHardwareAccelerated) switch
        {
            (true, _) => new DenseKernels<Simd512>(),
            (_, true) => new DenseKernels<Simd256>(),
            _ => new DenseKernels<Simd128>(),
        };

    public abstract double Dot(double* a, double* b, int length);

    /// <summary>Does target += factor * source.</summary>
    public abstract void AddScaled(double* target, double factor, double* source, int length);

    /// <summary>Writes the dot products of x with consecutive rows of the given length.</summary>
    public abstract void Multiply(double* rows, int count, int length, double* x, double* products);

    /// <summary>Adds a combination of consecutive rows to target, skipping zero factors.</summary>
    public abstract void AddRows(double* rows, int count, int length, double* factors, double* target);

    /// <summary>Spreads factor * row over panels that lie panelStride apart.</summary>
    public abstract void Pack(double* row, int length, double factor, double* panels, int panelStride);

    /// <summary>
    /// Adds sign * left^T right, for two packed panels, to a block of at least the given size inside a padded matrix.
    /// </summary>
    public abstract void AddPanelProduct(
        double* left,
        double* right,
        int depth,
        double sign,
        double* target,
        int stride,
        (int Rows, int Columns) size
    );
}
