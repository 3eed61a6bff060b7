using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>A repair as the engine found it, and the evidence for each tier that the search reached.</summary>
internal sealed record Plan(Relaxed Point, ValueList<Plan.Evidence> Tiers)
{
    public Optimization Optimization { get; init; }

    /// <summary>What the engine believes that a tier must cost, and what can be proved.</summary>
    internal sealed record Evidence(double EngineBound, ValueList<DualTree> Trees, ValueList<double> Shares);
}
