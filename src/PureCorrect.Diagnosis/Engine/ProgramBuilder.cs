using System.Runtime.InteropServices;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Engine;

/// <summary>Gathers a program column by column and row by row, perhaps on top of another.</summary>
internal sealed class ProgramBuilder
{
    private readonly List<(int Row, int Column, double Value)> entries = [];
    private readonly List<(double Lower, double Upper)> rows = [];
    private readonly List<(double Lower, double Upper, double Cost)> columns = [];
    private readonly List<int> integers = [];

    public int ColumnCount => columns.Count;

    public static ProgramBuilder From(LinearProgram program)
    {
        var builder = new ProgramBuilder();
        builder.entries.AddRange(program.Matrix.Entries());
        builder.rows.AddRange(program.RowLower.Zip(program.RowUpper, (lower, upper) => (lower, upper)));
        builder.columns.AddRange(Enumerable.Zip(program.Lower, program.Upper, program.Costs));
        builder.integers.AddRange(program.Integers);
        return builder;
    }

    public int AddColumn(double lower, double upper, double cost)
    {
        columns.Add((lower, upper, cost));
        return columns.Count - 1;
    }

    public int AddBinary(double cost)
    {
        integers.Add(columns.Count);
        return AddColumn(0, 1, cost);
    }

    public int AddRow(double lower, double upper, IEnumerable<(int Column, double Value)> terms)
    {
        entries.AddRange(terms.Select(term => (rows.Count, term.Column, term.Value)));
        rows.Add((lower, upper));
        return rows.Count - 1;
    }

    public void AddTerm(int row, int column, double value) => entries.Add((row, column, value));

    public LinearProgram Build() =>
        new(
            MatrixLayout.Compress(rows.Count, columns.Count, CollectionsMarshal.AsSpan(entries)),
            [.. rows.Select(row => row.Lower)],
            [.. rows.Select(row => row.Upper)],
            [.. columns.Select(column => column.Lower)],
            [.. columns.Select(column => column.Upper)],
            [.. columns.Select(column => column.Cost)]
        )
        {
            Integers = [.. integers],
        };
}
