using System.Runtime.InteropServices;

namespace PureCorrect.Model;

/// <summary>Converts between dense and compressed rows.</summary>
internal static class MatrixLayout
{
    /// <summary>From this share of nonzeros on, vector kernels beat the look-ups of compressed rows.</summary>
    private const double DenseShare = 0.3;

    /// <summary>Rows this short cost less in full than with their indexes.</summary>
    private const int AlwaysDenseColumns = 12;

    /// <summary>
    /// Chooses the storage from the numbers alone, so equal matrices take the same path through the solver.
    /// </summary>
    public static ConstraintMatrix Fit(ConstraintMatrix matrix)
    {
        var cells = (long)matrix.RowCount * matrix.ColumnCount;
        var fitsInOneArray = cells < int.MaxValue / 2;
        var isDense =
            fitsInOneArray
            && (matrix.ColumnCount <= AlwaysDenseColumns || HasNonzeros(matrix.Values, DenseShare * cells));
        return isDense ? Dense(matrix) : Sparse(matrix);
    }

    public static ConstraintMatrix Dense(ConstraintMatrix matrix)
    {
        if (matrix.IsDense)
        {
            return matrix;
        }

        var values = new double[matrix.RowCount * matrix.ColumnCount];
        for (var i = 0; i < matrix.RowCount; i++)
        {
            var row = matrix.Row(i);
            for (var k = 0; k < row.Length; k++)
            {
                values[i * matrix.ColumnCount + row.Columns[k]] = row.Values[k];
            }
        }

        return new(matrix.RowCount, matrix.ColumnCount, values);
    }

    public static ConstraintMatrix Sparse(ConstraintMatrix matrix) =>
        matrix.IsDense ? Compress(matrix.RowCount, matrix.ColumnCount, [.. matrix.Entries()]) : matrix;

    public static ConstraintMatrix Compress(
        int rowCount,
        int columnCount,
        ReadOnlySpan<(int Row, int Column, double Value)> entries
    )
    {
        var lengths = new int[rowCount];
        foreach (var entry in entries)
        {
            lengths[entry.Row]++;
        }

        var rows = new RowFiller(lengths);
        foreach (var (row, column, value) in entries)
        {
            rows.Add(row, column, value);
        }

        return rows.ToMatrix(columnCount);
    }

    public static ConstraintMatrix Transposed(ConstraintMatrix matrix)
    {
        var lengths = new int[matrix.ColumnCount];
        for (var i = 0; i < matrix.RowCount; i++)
        {
            foreach (var column in matrix.Row(i).Columns)
            {
                lengths[column]++;
            }
        }

        var columns = new RowFiller(lengths);
        for (var i = 0; i < matrix.RowCount; i++)
        {
            var row = matrix.Row(i);
            for (var k = 0; k < row.Length; k++)
            {
                columns.Add(row.Columns[k], i, row.Values[k]);
            }
        }

        return columns.ToMatrix(matrix.RowCount);
    }

    /// <summary>Gives the constraints' coefficients as rows. A bound has the single coefficient 1.</summary>
    public static ConstraintMatrix Normals(ConstraintMatrix matrix, ReadOnlySpan<Constraint> constraints)
    {
        var entries = new List<(int Row, int Column, double Value)>();
        for (var i = 0; i < constraints.Length; i++)
        {
            if (!constraints[i].IsRow)
            {
                entries.Add((i, constraints[i].Index, 1));
                continue;
            }

            var row = matrix.Row(constraints[i].Index);
            for (var k = 0; k < row.Length; k++)
            {
                entries.Add((i, row.Columns[k], row.Values[k]));
            }
        }

        var selected = Compress(constraints.Length, matrix.ColumnCount, CollectionsMarshal.AsSpan(entries));
        return matrix.IsDense ? Dense(selected) : selected;
    }

    private static bool HasNonzeros(ReadOnlySpan<double> values, double wanted)
    {
        var count = 0;
        for (var k = 0; k < values.Length && count < wanted; k++)
        {
            count += values[k] != 0 ? 1 : 0;
        }

        return count >= wanted;
    }
}
