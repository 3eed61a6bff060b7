using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LanguageExt;
using MathNet.Numerics.LinearAlgebra;

namespace PureCorrect.Model;

/// <summary>
/// An immutable matrix of finite numbers, stored by rows. Equality looks at the numbers, not at the storage.
/// </summary>
public sealed class ConstraintMatrix : IEquatable<ConstraintMatrix>
{
    /// <summary>A hash of the first entries tells nearly all matrices apart.</summary>
    private const int HashedEntries = 64;

    private readonly double[] values;
    private readonly int[] columns;
    private readonly int[]? rowStarts;
    private double largestEntry;

    /// <summary>
    /// Initializes a new instance of the <see cref="ConstraintMatrix"/> class over dense row-major values, which it
    /// takes over.
    /// </summary>
    internal ConstraintMatrix(int rowCount, int columnCount, double[] values)
    {
        RowCount = rowCount;
        ColumnCount = columnCount;
        this.values = values;
        columns = new int[columnCount];
        for (var j = 0; j < columnCount; j++)
        {
            columns[j] = j;
        }
    }

    /// <summary>
    /// Initializes a new instance of the <see cref="ConstraintMatrix"/> class over compressed rows, which it takes
    /// over.
    /// </summary>
    internal ConstraintMatrix(int columnCount, int[] rowStarts, int[] columns, double[] values)
    {
        RowCount = rowStarts.Length - 1;
        ColumnCount = columnCount;
        this.values = values;
        this.rowStarts = rowStarts;
        this.columns = columns;
    }

    /// <summary>Gets the number of rows.</summary>
    public int RowCount { get; }

    /// <summary>Gets the number of columns.</summary>
    public int ColumnCount { get; }

    internal bool IsDense => rowStarts is null;

    /// <summary>Gets the stored entries, row after row.</summary>
    internal ReadOnlySpan<double> Values => values;

    /// <summary>Gets the largest absolute value. It is found once, when the entries are checked.</summary>
    internal double LargestEntry => largestEntry > 0 ? largestEntry : largestEntry = Checks.Largest(Values);

    /// <summary>Gets one entry. A place outside the matrix throws, as it does for an array.</summary>
    public double this[int row, int column]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)RowCount, nameof(row));
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)column, (uint)ColumnCount, nameof(column));
            return Row(row).Columns.BinarySearch(column) is >= 0 and var k ? Row(row).Values[k] : 0;
        }
    }

    /// <summary>Copies a rectangular array.</summary>
    public static Either<SolverError, ConstraintMatrix> FromArray(double[,] values)
    {
        if (Checks.Given(values) is { } error)
        {
            return error;
        }

        ref var first = ref Unsafe.As<byte, double>(ref MemoryMarshal.GetArrayDataReference(values));
        var flat = MemoryMarshal.CreateReadOnlySpan(ref first, values.Length);
        return Checked(new ConstraintMatrix(values.GetLength(0), values.GetLength(1), flat.ToArray()));
    }

    /// <summary>Copies a Math.NET matrix, dense or sparse.</summary>
    public static Either<SolverError, ConstraintMatrix> FromMatrix(Matrix<double> matrix) =>
        matrix switch
        {
            null => new SolverError.MissingArgument(nameof(matrix)),
            { Storage.IsDense: true } => Checked(
                new ConstraintMatrix(matrix.RowCount, matrix.ColumnCount, matrix.ToRowMajorArray())
            ),
            _ => FromEntries(matrix.RowCount, matrix.ColumnCount, [.. matrix.EnumerateIndexed(Zeros.AllowSkip)]),
        };

    /// <summary>Builds a matrix from entries in any order. Entries in the same place add up.</summary>
    public static Either<SolverError, ConstraintMatrix> FromEntries(
        int rowCount,
        int columnCount,
        ReadOnlySpan<(int Row, int Column, double Value)> entries
    )
    {
        var error = Checks.NotNegative("the row count", rowCount)
            ?? Checks.NotNegative("the column count", columnCount);
        if (error is not null)
        {
            return error;
        }

        foreach (var (row, column, value) in entries)
        {
            if ((uint)row >= (uint)rowCount || (uint)column >= (uint)columnCount)
            {
                return new SolverError.InvalidValue("the entry", value, "inside the matrix", row, column);
            }
        }

        return Checked(MatrixLayout.Compress(rowCount, columnCount, entries));
    }

    /// <summary>Views the stored entries of a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MatrixRow Row(int row)
    {
        if (rowStarts is null)
        {
            return new(columns, new(values, row * ColumnCount, ColumnCount));
        }

        var start = rowStarts[row];
        var length = rowStarts[row + 1] - start;
        return new(new(columns, start, length), new(values, start, length));
    }

    /// <inheritdoc/>
    public bool Equals(ConstraintMatrix? other) =>
        other is not null
        && RowCount == other.RowCount
        && ColumnCount == other.ColumnCount
        && Entries().SequenceEqual(other.Entries());

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ConstraintMatrix);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        Entries().Take(HashedEntries).Aggregate(HashCode.Combine(RowCount, ColumnCount), HashCode.Combine);

    /// <inheritdoc/>
    public override string ToString() => $"{RowCount} x {ColumnCount} matrix";

    /// <summary>Lists the entries that are not zero, row after row.</summary>
    public IEnumerable<(int Row, int Column, double Value)> Entries()
    {
        for (var i = 0; i < RowCount; i++)
        {
            for (var k = 0; k < Row(i).Length; k++)
            {
                if (Row(i).Values[k] != 0)
                {
                    yield return (i, Row(i).Columns[k], Row(i).Values[k]);
                }
            }
        }
    }

    internal static Either<SolverError, ConstraintMatrix> Checked(ConstraintMatrix matrix)
    {
        var fitted = MatrixLayout.Fit(matrix);
        if (Checks.IsNumber(fitted.LargestEntry))
        {
            return fitted;
        }

        var (row, column, value) = matrix.Entries().First(entry => !Checks.IsNumber(entry.Value));
        return new SolverError.InvalidValue("the coefficient", value, Checks.NumberRange, row, column);
    }

    /// <summary>Lists the entries of one row that are not zero.</summary>
    internal IEnumerable<(int Column, double Value)> Nonzeros(int row) =>
        Enumerable
            .Range(0, Row(row).Length)
            .Select(k => (Column: Row(row).Columns[k], Value: Row(row).Values[k]))
            .Where(entry => entry.Value != 0);

    /// <summary>Gives the same pattern other values, which it takes over.</summary>
    internal ConstraintMatrix WithValues(double[] others) =>
        rowStarts is null ? new(RowCount, ColumnCount, others) : new(ColumnCount, rowStarts, columns, others);
}
