using PureCorrect.Model;
using PureCorrect.Numerics;
using static PureCorrect.Diagnosis.Engine.HighsLibrary;

namespace PureCorrect.Diagnosis.Engine;

/// <summary>Hands a program to HiGHS, whole or as its differences from the last one.</summary>
internal static class HighsModel
{
    private const int ByRows = 2;
    private const int Minimise = 1;

    /// <summary>With more changed entries than this, loading the whole matrix is quicker.</summary>
    private const int ChangedEntryLimit = 100;

    public static bool Load(nint highs, LinearProgram program)
    {
        var a = MatrixLayout.Sparse(program.Matrix);
        var starts = new int[a.RowCount + 1];
        var indexes = new int[a.Values.Length];
        for (var i = 0; i < a.RowCount; i++)
        {
            a.Row(i).Columns.CopyTo(indexes.AsSpan(starts[i]));
            starts[i + 1] = starts[i] + a.Row(i).Length;
        }

        var integrality = new int[a.ColumnCount];
        foreach (var column in program.Integers)
        {
            integrality[column] = 1;
        }

        var status = PassModel(
            highs,
            a.ColumnCount,
            a.RowCount,
            indexes.Length,
            ByRows,
            Minimise,
            0,
            program.Costs,
            program.Lower,
            program.Upper,
            program.RowLower,
            program.RowUpper,
            starts,
            indexes,
            a.Values,
            integrality
        );
        return status != Failed;
    }

    /// <summary>Tells whether two matrices have the same pattern, and differ in few entries.</summary>
    public static bool AreAlike(ConstraintMatrix before, ConstraintMatrix after) =>
        (before.RowCount, before.ColumnCount, before.Values.Length)
            == (after.RowCount, after.ColumnCount, after.Values.Length)
        && ChangedEntries(before, after) is not null;

    /// <summary>Changes a loaded program into one whose matrix is alike, and keeps the basis.</summary>
    public static bool Update(nint highs, LinearProgram before, LinearProgram after)
    {
        foreach (var (row, column, value) in ChangedEntries(before.Matrix, after.Matrix) ?? [])
        {
            SetEntry(highs, row, column, value);
        }

        var last = after.Costs.Length - 1;
        var rows = Vectors.Indexes(after.RowLower.Length, i =>
            before.RowLower[i] != after.RowLower[i] || before.RowUpper[i] != after.RowUpper[i]
        );
        var hasSameBounds = before.Lower == after.Lower && before.Upper == after.Upper;
        return (before.Costs == after.Costs || SetCosts(highs, 0, last, after.Costs) != Failed)
            && (hasSameBounds || SetBounds(highs, 0, last, after.Lower, after.Upper) != Failed)
            && (
                rows.Count == 0
                || SetSides(highs, rows.Count, rows.AsSpan(), after.RowLower.Pick(rows), after.RowUpper.Pick(rows))
                    != Failed
            );
    }

    private static List<(int Row, int Column, double Value)>? ChangedEntries(
        ConstraintMatrix before,
        ConstraintMatrix after
    )
    {
        var changed = new List<(int Row, int Column, double Value)>();
        for (var i = 0; i < after.RowCount && !ReferenceEquals(before, after); i++)
        {
            MatrixRow old = before.Row(i),
                row = after.Row(i);
            if (!old.Columns.SequenceEqual(row.Columns) || changed.Count > ChangedEntryLimit)
            {
                return null;
            }

            for (var k = 0; k < row.Length; k++)
            {
                if (old.Values[k] != row.Values[k])
                {
                    changed.Add((i, row.Columns[k], row.Values[k]));
                }
            }
        }

        return changed;
    }
}
