using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>What the engine believes that a tier must cost, and the trees and shares that may prove it.</summary>
internal sealed record TierEvidence(double EngineBound, ValueList<DualTree> Trees, ValueList<double> Shares)
{
    public static TierEvidence None { get; } = new(0, [], []);
}
