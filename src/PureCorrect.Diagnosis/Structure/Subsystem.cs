using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Structure;

/// <summary>
/// Some rows of a system and their variables, as a small system of its own. Rows and Columns give their indexes in the
/// whole, in ascending order.
/// </summary>
internal sealed record Subsystem(MixedSystem Part, ValueList<int> Rows, ValueList<int> Columns)
{
    /// <summary>Gets rows that stay in the part without their sides, so that the engine keeps its basis.</summary>
    private ValueList<int> SetAside { get; init; } = [];

    /// <summary>Takes some rows, their variables, and perhaps further variables.</summary>
    public static Subsystem Of(MixedSystem whole, IEnumerable<int> chosen, IEnumerable<int>? otherColumns = null)
    {
        var system = whole.System;
        ValueList<int> rows = [.. chosen.Order()];
        var entries = rows.SelectMany(
                (row, at) => system.Matrix.Nonzeros(row).Select(entry => (at, entry.Column, entry.Value))
            )
            .ToList();
        ValueList<int> columns =
        [
            .. entries.Select(entry => entry.Column).Union(otherColumns ?? []).DefaultIfEmpty(0).Order(),
        ];
        var places = columns.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var part = new LinearSystem(
            MatrixLayout.Compress(
                rows.Count,
                columns.Count,
                [.. entries.Select(entry => entry with { Column = places[entry.Column] })]
            ),
            Pick(system.RowLower, rows),
            Pick(system.RowUpper, rows),
            Pick(system.Lower, columns),
            Pick(system.Upper, columns)
        );
        ValueList<int> integers = [.. whole.Integers.Where(places.ContainsKey).Select(j => places[j]).Order()];
        return new(
            new(part, integers) { Costs = whole.Costs.Length > 0 ? whole.Costs.Pick(columns) : [] },
            rows,
            columns
        );
    }

    public static Subsystem Whole(MixedSystem whole) =>
        new(whole, [.. Enumerable.Range(0, whole.System.RowCount)], [.. Enumerable.Range(0, whole.System.ColumnCount)]);

    public static Subsystem AllBut(MixedSystem whole, HashSet<int> rows) =>
        Whole(whole.Keeping(row => !rows.Contains(row))) with
        {
            SetAside = [.. rows.Order()],
        };

    public bool IsSetAside(int row) => SetAside.AsSpan().BinarySearch(row) >= 0;

    /// <summary>Gives the index in the part of a row of the whole, or a negative number if it is not there.</summary>
    public int PlaceOfRow(int row) => PlaceIn(Rows, row);

    public int PlaceOfColumn(int column) => PlaceIn(Columns, column);

    public VariableBound InWhole(VariableBound bound) => bound with { Column = Columns[bound.Column] };

    /// <summary>Gives a proof about the part, whose leaves list only rows, as one about the whole.</summary>
    public DualTree InWhole(DualTree tree)
    {
        DualNode Lifted(DualNode node) =>
            node switch
            {
                DualNode.Split split => split with { Variable = Columns[split.Variable] },
                DualNode.Leaf leaf => leaf with { Constraints = [.. leaf.Constraints.Select(row => Rows[row])] },
                _ => node,
            };

        return tree with
        {
            Nodes = [.. tree.Nodes.Select(Lifted)],
        };
    }

    /// <summary>In the whole model each index is its own place, which saves the search.</summary>
    private static int PlaceIn(ValueList<int> indexes, int index) =>
        index >= 0 && index < indexes.Count && indexes[index] == index ? index : indexes.AsSpan().BinarySearch(index);

    private static ValueList<double> Pick(Vec values, ValueList<int> indexes) => values.Pick(indexes).ToValueList();
}
