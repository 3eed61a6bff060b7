namespace PureCorrect.Propagation;

/// <summary>
/// A bound that propagation has derived, with its reason: one side of a row, and the bounds before it.
/// </summary>
/// <param name="Column">The variable.</param>
/// <param name="IsUpper">Which of its bounds this is.</param>
/// <param name="Value">The bound.</param>
/// <param name="Reason">The side of a row that implies it.</param>
/// <param name="Previous">The place in the trail of the bound that it replaces, or -1 for the variable's own.</param>
/// <param name="IsRounded">Whether it holds only because the variable is whole.</param>
internal readonly record struct DerivedBound(
    int Column,
    bool IsUpper,
    double Value,
    RowSide Reason,
    int Previous,
    bool IsRounded
);
