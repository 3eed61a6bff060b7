namespace PureCorrect.Model;

/// <summary>The kernel that puts entries, in any order, into compressed rows of known lengths.</summary>
internal sealed class RowFiller
{
    private readonly int[] starts;
    private readonly int[] ends;
    private readonly int[] columns;
    private readonly double[] values;
    private bool isSorted = true;

    /// <summary>
    /// Initializes a new instance of the <see cref="RowFiller"/> class, which takes the lengths over.
    /// </summary>
    public RowFiller(int[] lengths)
    {
        starts = new int[lengths.Length + 1];
        ends = lengths;
        for (var i = 0; i < lengths.Length; i++)
        {
            starts[i + 1] = starts[i] + lengths[i];
            ends[i] = starts[i];
        }

        columns = new int[starts[^1]];
        values = new double[starts[^1]];
    }

    public void Add(int row, int column, double value)
    {
        var at = ends[row]++;
        isSorted &= at == starts[row] || columns[at - 1] <= column;
        (columns[at], values[at]) = (column, value);
    }

    /// <summary>Sorts each row, adds up the entries in the same place, and drops zeros.</summary>
    public ConstraintMatrix ToMatrix(int columnCount)
    {
        var count = 0;
        for (var i = 0; i < ends.Length; i++)
        {
            var k = starts[i];
            starts[i] = count;
            if (!isSorted)
            {
                Array.Sort(columns, values, k, ends[i] - k);
            }

            while (k < ends[i])
            {
                var (column, sum) = (columns[k], 0.0);
                while (k < ends[i] && columns[k] == column)
                {
                    sum += values[k++];
                }

                if (sum != 0)
                {
                    (columns[count], values[count++]) = (column, sum);
                }
            }
        }

        starts[^1] = count;
        return count == values.Length
            ? new(columnCount, starts, columns, values)
            : new(columnCount, starts, columns[..count], values[..count]);
    }
}
