using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Baselines;

/// <summary>Says which row and variable of a model each one of its baseline has become, or -1 if it has gone.</summary>
internal sealed record Matching(ValueList<int> Rows, ValueList<int> Columns)
{
    /// <summary>
    /// Variables are matched by name. So are rows, unless their names are running numbers, which shift when a row comes
    /// or goes. Those are matched by their content, then by their variables, and last by their number and first
    /// variable.
    /// </summary>
    public static Matching Of(ModelStructure model, ModelStructure baseline)
    {
        var columns = Unmatched(baseline.Model.System.ColumnCount);
        Pair(
            columns,
            model.Model.System.ColumnCount,
            j => baseline.Model.VariableNames[j],
            j => model.Model.VariableNames[j]
        );

        var (rows, rowCount) = (Unmatched(baseline.Model.System.RowCount), model.Model.System.RowCount);
        void By<TKey>(Func<ModelStructure, int, Func<int, int>, TKey?> key) =>
            Pair(
                rows,
                rowCount,
                i => key(baseline, i, j => columns[j] < 0 ? ~j : columns[j]),
                i => key(model, i, j => j)
            );

        By((own, row, _) => own.Rows.IsNumbered(row) ? null : own.Model.RowNames[row]);
        By((own, row, place) => (long?)Hashes.Of(Sides(own, row), Terms(own, row, place, Hashes.Of)));
        By(
            (own, row, place) =>
                IfNumbered(own, row, Hashes.Of(Senses(own, row), Terms(own, row, place, value => Math.Sign(value))))
        );
        By((own, row, place) => IfNumbered(own, row, Terms(own, row, place, _ => 0)));
        By((own, row, place) => ((string, int)?)(own.Model.RowNames[row], FirstVariable(own, row, place)));
        return new(ValueList.Own(rows), ValueList.Own(columns));
    }

    private static int[] Unmatched(int count) => [.. Enumerable.Repeat(-1, count)];

    private static long? IfNumbered(ModelStructure structure, int row, long key) =>
        structure.Rows.IsNumbered(row) ? key : null;

    private static int FirstVariable(ModelStructure structure, int row, Func<int, int> place) =>
        structure
            .Model.System.Matrix.Nonzeros(row)
            .Select(term => place(term.Column))
            .Where(column => column >= 0)
            .DefaultIfEmpty(-1)
            .Min();

    private static long Sides(ModelStructure structure, int row) =>
        Hashes.Of(Hashes.Of(structure.Model.System.RowLower[row]), Hashes.Of(structure.Model.System.RowUpper[row]));

    private static long Senses(ModelStructure structure, int row) =>
        Entry.Sides(structure.Model.System, row).Sum(side => 1 << (int)side.Sense);

    private static long Terms(ModelStructure structure, int row, Func<int, int> place, Func<double, long> ofValue) =>
        structure
            .Model.System.Matrix.Nonzeros(row)
            .Aggregate(0L, (sum, term) => sum + Hashes.Of(place(term.Column), ofValue(term.Value)));

    /// <summary>Pairs items that are still single and have the same key, in their order. Null is no key.</summary>
    private static void Pair<TKey>(int[] places, int modelCount, Func<int, TKey?> oldKey, Func<int, TKey?> newKey)
    {
        var waiting = Enumerable
            .Range(0, modelCount)
            .Except(places)
            .Select(item => (Key: newKey(item), Item: item))
            .Where(keyed => keyed.Key is not null)
            .ToLookup(keyed => keyed.Key, keyed => keyed.Item);
        var singles = Enumerable.Range(0, places.Length).Where(item => places[item] < 0);
        foreach (var alike in singles.GroupBy(oldKey).ToList())
        {
            foreach (var (old, found) in alike.Zip(waiting[alike.Key]))
            {
                places[old] = found;
            }
        }
    }
}
