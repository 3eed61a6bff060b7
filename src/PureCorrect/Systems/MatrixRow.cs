namespace PureCorrect.Model;

/// <summary>The stored entries of one row, in ascending order of column. A dense row includes its zeros.</summary>
public readonly ref struct MatrixRow
{
    internal MatrixRow(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        Columns = columns;
        Values = values;
    }

    /// <summary>Gets the column of each entry.</summary>
    public ReadOnlySpan<int> Columns { get; }

    /// <summary>Gets the value of each entry.</summary>
    public ReadOnlySpan<double> Values { get; }

    /// <summary>Gets the number of entries.</summary>
    public int Length => Values.Length;
}
