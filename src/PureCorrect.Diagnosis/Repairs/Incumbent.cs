using PureCorrect.Diagnosis.Elastic;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>The best solution of an elastic model so far, and the evidence for each tier that is done.</summary>
internal sealed record Incumbent(ElasticSolution Solution, ValueList<TierEvidence> Tiers)
{
    public Optimization Optimization { get; init; }
}
