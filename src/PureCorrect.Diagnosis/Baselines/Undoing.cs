using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Baselines;

/// <summary>Some differences from the baseline, after whose undoing a checked point meets the model.</summary>
/// <param name="Differences">The differences.</param>
/// <param name="X">The point, in the frame.</param>
internal sealed record Undoing(ValueList<Difference> Differences, Vec X)
{
    /// <summary>Gets a value indicating whether each difference was seen to be needed.</summary>
    public bool IsMinimal { get; init; } = true;
}
