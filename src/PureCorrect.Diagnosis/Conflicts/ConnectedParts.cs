using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Conflicts;

/// <summary>Splits rows into parts that share no variable. A conflict lies within one of them.</summary>
internal static class ConnectedParts
{
    /// <summary>Gives the parts, smallest first. Each keeps the rows in their given order.</summary>
    public static List<List<int>> Of(ConstraintMatrix matrix, IReadOnlyList<int> rows)
    {
        var parents = Enumerable.Range(0, matrix.ColumnCount).ToArray();
        int Root(int column)
        {
            while (parents[column] != column)
            {
                column = parents[column] = parents[parents[column]];
            }

            return column;
        }

        int FirstColumn(int row) => matrix.Nonzeros(row).Select(entry => entry.Column).FirstOrDefault();
        foreach (var row in rows)
        {
            var first = FirstColumn(row);
            foreach (var (column, _) in matrix.Nonzeros(row))
            {
                parents[Root(column)] = Root(first);
            }
        }

        return
        [
            .. rows.GroupBy(row => Root(FirstColumn(row))).Select(part => part.ToList()).OrderBy(part => part.Count),
        ];
    }
}
