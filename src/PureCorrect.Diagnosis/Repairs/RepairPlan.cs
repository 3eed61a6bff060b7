using PureCorrect.Diagnosis.Elastic;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>
/// A repair before it is certified: a point, the constraints that the search meant to move, and the evidence for each
/// tier that it reached.
/// </summary>
internal sealed record RepairPlan(Vec X, ValueList<Constraint> Moved, ValueList<TierEvidence> Tiers)
{
    public Optimization Optimization { get; init; }

    public static RepairPlan Of(ElasticModel model, Incumbent incumbent) =>
        new(
            model.Snapped(incumbent.Solution),
            [.. incumbent.Solution.Moved.Select(k => model.Members[k])],
            incumbent.Tiers
        )
        {
            Optimization = incumbent.Optimization,
        };
}
