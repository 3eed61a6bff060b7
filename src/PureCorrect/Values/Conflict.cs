namespace PureCorrect.Model;

/// <summary>Rows and variable bounds that cannot all hold.</summary>
/// <param name="Rows">The rows, in ascending order.</param>
/// <param name="Bounds">The bounds, in ascending order of column.</param>
/// <param name="IsIrreducible">Whether the rest can hold once any one member is dropped.</param>
public sealed record Conflict(ValueList<int> Rows, ValueList<VariableBound> Bounds, bool IsIrreducible);
