namespace PureCorrect.Model;

/// <summary>A row, or one bound of a variable. Index is that of the row or of the variable.</summary>
internal readonly record struct Constraint(ConstraintKind Kind, int Index)
{
    public bool IsRow => Kind == ConstraintKind.Row;

    public static Constraint Row(int row) => new(ConstraintKind.Row, row);

    public static Constraint LowerBound(int column) => new(ConstraintKind.LowerBound, column);

    public static Constraint UpperBound(int column) => new(ConstraintKind.UpperBound, column);

    public static Constraint Of(VariableBound bound) =>
        bound.IsUpper ? UpperBound(bound.Column) : LowerBound(bound.Column);

    /// <summary>Gives the public form of a constraint that is no row.</summary>
    public VariableBound AsBound() => new(Index, Kind == ConstraintKind.UpperBound);

    public override string ToString() => IsRow ? $"row {Index}" : $"a bound of variable {Index}";
}
