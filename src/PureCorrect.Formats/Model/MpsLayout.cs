using PureCorrect.Model;

namespace PureCorrect.Formats;

/// <summary>What an MPS file says beyond the model itself.</summary>
/// <param name="IsFixed">Whether it had to be read by column positions, as when names hold spaces.</param>
/// <param name="ObjectivePosition">How many rows stand before the objective.</param>
/// <param name="RangesFromLower">The range rows whose right-hand side is their lower side.</param>
internal sealed record MpsLayout(bool IsFixed, int ObjectivePosition, ValueList<int> RangesFromLower)
{
    /// <summary>Gets a value indicating whether the objective's constant stood as its right-hand side.</summary>
    public bool HasConstantAsSide { get; init; }

    /// <summary>Gets the model with every BOUNDS set applied, if there are several and none was chosen.</summary>
    public LinearModel? UnderAllBoundSets { get; init; }
}
