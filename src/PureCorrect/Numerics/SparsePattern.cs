using PureCorrect.Model;

namespace PureCorrect.Numerics;

/// <summary>
/// The order and the fill of LDL^T for [diag, A^T; A, -diag], whose nodes are A's n columns and then its rows.
/// </summary>
internal sealed class SparsePattern
{
    private const int NoParent = -1;

    private readonly int[] aboveStarts;
    private readonly int[] above;
    private readonly int[] parents;
    private int[]? factorRows;

    private SparsePattern(ConstraintMatrix a, int[] order, int[] columnNodes, int[] rowNodes)
    {
        var size = a.ColumnCount + a.RowCount;
        (Columns, Order) = (a.ColumnCount, order);

        // From here on an edge joins two positions of that order.
        var positions = new int[size];
        for (var k = 0; k < size; k++)
        {
            positions[Order[k]] = k;
        }

        var (earlier, later) = (columnNodes, rowNodes);
        for (var edge = 0; edge < earlier.Length; edge++)
        {
            var (one, other) = (positions[columnNodes[edge]], positions[rowNodes[edge]]);
            earlier[edge] = Math.Min(one, other);
            later[edge] = Math.Max(one, other);
        }

        (Starts, Sources) = GroupedBy(earlier, size);
        Below = Picked(later, Sources);
        (aboveStarts, var aboveEdges) = GroupedBy(later, size);
        above = Picked(earlier, aboveEdges);

        parents = new int[size];
        var counts = GrowEliminationTree();
        FactorStarts = new int[size + 1];
        for (var k = 0; k < size; k++)
        {
            FactorSize += counts[k];
            Work += (long)counts[k] * counts[k] / 8 + 4 * counts[k];
            LongestColumn = Math.Max(LongestColumn, counts[k]);
            FactorStarts[k + 1] = (int)Math.Min(FactorSize, int.MaxValue);
        }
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

    public static SparsePattern Of(ConstraintMatrix a) => Within(a, double.PositiveInfinity)!;

    /// <summary>Gives null as soon as the ordering shows that a factorisation would take more than some work.</summary>
    public static SparsePattern? Within(ConstraintMatrix a, double workLimit)
    {
        var (columnNodes, rowNodes) = Edges(a);
        var (starts, edges) = GroupedBy([.. columnNodes, .. rowNodes], a.ColumnCount + a.RowCount);
        var order = MinimumDegree.Order(starts, Picked([.. rowNodes, .. columnNodes], edges), workLimit);
        return order is null ? null : new(a, order, columnNodes, rowNodes);
    }

    /// <summary>Gives the two nodes that each stored entry joins.</summary>
    private static (int[] ColumnNodes, int[] RowNodes) Edges(ConstraintMatrix a)
    {
        var columnNodes = new int[a.Values.Length];
        var rowNodes = new int[a.Values.Length];
        var edge = 0;
        for (var i = 0; i < a.RowCount; i++)
        {
            var columns = a.Row(i).Columns;
            columns.CopyTo(columnNodes.AsSpan(edge));
            rowNodes.AsSpan(edge, columns.Length).Fill(a.ColumnCount + i);
            edge += columns.Length;
        }

        return (columnNodes, rowNodes);
    }

    /// <summary>Lists the edges by their key, keeping their order, and says where each key's list starts.</summary>
    private static (int[] Starts, int[] Edges) GroupedBy(int[] keys, int size)
    {
        var starts = new int[size + 1];
        foreach (var key in keys)
        {
            starts[key + 1]++;
        }

        for (var k = 0; k < size; k++)
        {
            starts[k + 1] += starts[k];
        }

        var ends = starts[..size];
        var edges = new int[keys.Length];
        for (var edge = 0; edge < keys.Length; edge++)
        {
            edges[ends[keys[edge]]++] = edge;
        }

        return (starts, edges);
    }

    private static int[] Picked(int[] nodes, int[] edges) => Array.ConvertAll(edges, edge => nodes[edge]);

    /// <summary>Finds each position's parent, and gives the number of entries in each column of L.</summary>
    private int[] GrowEliminationTree()
    {
        var counts = new int[parents.Length];
        Array.Fill(parents, NoParent);
        WalkFill(
            (i, k) =>
            {
                parents[i] = parents[i] == NoParent ? k : parents[i];
                counts[i]++;
            }
        );
        return counts;
    }

    private int[] ListFactorRows()
    {
        var rows = new int[FactorSize];
        var ends = FactorStarts[..];
        WalkFill((i, k) => rows[ends[i]++] = k);
        return rows;
    }

    /// <summary>Visits each entry (k, i) of L, row after row, by climbing the elimination tree.</summary>
    private void WalkFill(Action<int, int> visit)
    {
        var seenIn = new int[Order.Length];
        var cancellation = Processor.Current.Cancellation;
        for (var k = 0; k < Order.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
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
