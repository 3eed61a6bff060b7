using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Conflicts;

/// <summary>
/// One step of a conflict as a person would tell it: a row, with limits on its other variables, limits one variable.
/// In the last step, the row cannot hold. The numbers are in floating point, and serve only to be read.
/// </summary>
/// <param name="Row">The row.</param>
/// <param name="IsUpper">
/// Whether the limit is an upper one. In the last step, whether the row's upper side fails.
/// </param>
/// <param name="Value">The limit. In the last step, the nearest that the row's total can come to that side.</param>
/// <param name="Premises">The earlier steps that it uses.</param>
/// <param name="Bounds">The model's bounds that it uses.</param>
internal sealed record Derivation(
    int Row,
    bool IsUpper,
    double Value,
    ValueList<int> Premises,
    ValueList<VariableBound> Bounds
)
{
    /// <summary>Gets the variable, or -1 in the last step.</summary>
    public int Column { get; init; } = -1;

    /// <summary>Gets the limit before it was rounded to a whole number, if it was.</summary>
    public double? Unrounded { get; init; }
}
