using PureCorrect.Model;

namespace PureCorrect.Numerics;

/// <summary>
/// The order and the fill of LDL^T for [diag, A^T; A, -diag], whose nodes are A's n columns and then its rows.
/// </summary>
internal sealed class SparsePattern
{
    private readonly int[] aboveStarts;
    private readonly int[] above;
    private readonly int[] parents;
    private int[]? factorRows;

    public SparsePattern(ConstraintMatrix a)
    {
        var (n, size) = (a.ColumnCount, a.ColumnCount + a.RowCount);
        var (graphStarts, neighbours, _) = Group(a, size, (column, row) => (column, row), bothWays: true);
        Order = MinimumDegree.Order(graphStarts, neighbours);
        var positions = new int[size];
        for (var k = 0; k < size; k++)
        {
            positions[Order[k]] = k;
        }

        (Starts, Below, Sources) = Group(
            a,
            size,
            (column, row) => (Math.Min(positions[column], positions[row]), Math.Max(positions[column], positions[row])),
            bothWays: false
        );
        (aboveStarts, above, _) = Group(
            a,
            size,
            (column, row) => (Math.Max(positions[column], positions[row]), Math.Min(positions[column], positions[row])),
            bothWays: false
        );

        (parents, FactorStarts) = (new int[size], new int[size + 1]);
        var counts = new int[size];
        Array.Fill(parents, -1);
        WalkFill(
            (i, k) =>
            {
                parents[i] = parents[i] < 0 ? k : parents[i];
                counts[i]++;
            }
        );
        for (var k = 0; k < size; k++)
        {
            (FactorSize, Work, LongestColumn) = (
                FactorSize + counts[k],
                Work + (long)counts[k] * counts[k] / 8 + 4 * counts[k],
                Math.Max(LongestColumn, counts[k])
            );
            FactorStarts[k + 1] = (int)Math.Min(FactorSize, int.MaxValue);
        }

        Columns = n;
    }

    /// <summary>Gets the number of A's columns: nodes below it have positive pivots.</summary>
    public int Columns { get; }

    /// <summary>Gets the node at each position.</summary>
    public int[] Order { get; }

    /// <summary>
    /// Gets where each position's entries below the diagonal start in <see cref="Below"/> and <see cref="Sources"/>.
    /// </summary>
    public int[] Starts { get; }

    public int[] Below { get; }

    /// <summary>Gets the place of each such entry among A's values.</summary>
    public int[] Sources { get; }

    public int LongestColumn { get; }

    public int[] FactorStarts { get; }

    /// <summary>
    /// Gets the rows of each column of L. They are listed on first use, so that a factor too large can be refused
    /// before.
    /// </summary>
    public int[] FactorRows => factorRows ??= ListFactorRows();

    public long FactorSize { get; }

    /// <summary>Gets the work of one factorisation, in scalar multiply-adds.</summary>
    public long Work { get; }

    /// <summary>Sorts A's nonzeros, as edges between nodes, into lists by their first end.</summary>
    private static (int[] Starts, int[] Ends, int[] Sources) Group(
        ConstraintMatrix a,
        int size,
        Func<int, int, (int From, int To)> edge,
        bool bothWays
    )
    {
        var starts = new int[size + 2];
        int[] ends = [],
            sources = [];
        for (var pass = 0; pass < 2; pass++)
        {
            var source = 0;
            for (var i = 0; i < a.RowCount; i++)
            {
                var row = a.Row(i);
                for (var k = 0; k < row.Length; k++, source++)
                {
                    var (from, to) = edge(row.Columns[k], a.ColumnCount + i);
                    for (var way = bothWays ? 2 : 1; way > 0; way--, (from, to) = (to, from))
                    {
                        var at = starts[from + 2 - pass]++;
                        if (pass == 1)
                        {
                            ends[at] = to;
                        }

                        if (pass == 1 && !bothWays)
                        {
                            sources[at] = source;
                        }
                    }
                }
            }

            for (var k = 0; k <= size && pass == 0; k++)
            {
                starts[k + 1] += starts[k];
            }

            if (pass == 0)
            {
                (ends, sources) = (new int[starts[^1]], new int[bothWays ? 0 : starts[^1]]);
            }
        }

        return (starts[..^1], ends, sources);
    }

    private int[] ListFactorRows()
    {
        var (rows, ends) = (new int[FactorSize], FactorStarts[..]);
        WalkFill((i, k) => rows[ends[i]++] = k);
        return rows;
    }

    /// <summary>Visits each entry (k, i) of L, row after row, by climbing the elimination tree.</summary>
    private void WalkFill(Action<int, int> visit)
    {
        var seenIn = new int[Order.Length];
        for (var k = 0; k < Order.Length; k++)
        {
            seenIn[k] = k;
            for (var p = aboveStarts[k]; p < aboveStarts[k + 1]; p++)
            {
                for (var i = above[p]; seenIn[i] != k; i = parents[i])
                {
                    seenIn[i] = k;
                    visit(i, k);
                }
            }
        }
    }
}
