namespace PureCorrect.Model;

/// <summary>
/// How certificates number constraints: the m rows, then the n lower bounds, then the n upper bounds.
/// </summary>
internal readonly record struct Numbering(int RowCount, int ColumnCount)
{
    public int Count => RowCount + 2 * ColumnCount;

    public Constraint At(int number) =>
        (number - RowCount) switch
        {
            < 0 => Constraint.Row(number),
            var column when column < ColumnCount => Constraint.LowerBound(column),
            var place => Constraint.UpperBound(place - ColumnCount),
        };

    public int NumberOf(Constraint constraint) =>
        constraint.Kind switch
        {
            ConstraintKind.Row => constraint.Index,
            ConstraintKind.LowerBound => RowCount + constraint.Index,
            _ => RowCount + ColumnCount + constraint.Index,
        };

    public IEnumerable<Constraint> Rows() => Enumerable.Range(0, RowCount).Select(Constraint.Row);

    public IEnumerable<Constraint> Bounds() => Enumerable.Range(RowCount, 2 * ColumnCount).Select(At);
}
