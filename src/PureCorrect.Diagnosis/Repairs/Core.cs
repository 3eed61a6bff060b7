using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Elastic;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>A conflict, with those members of an elastic model that it holds. Every repair moves one of them.</summary>
internal sealed record Core(InfeasibleSubsystem Conflict, ValueList<int> Members)
{
    public static Core Of(ElasticModel model, InfeasibleSubsystem conflict)
    {
        var constraints = conflict.Rows.Select(Constraint.Row).Concat(conflict.Bounds.Select(Constraint.Of));
        return new(conflict, [.. constraints.Select(model.MemberOf).Where(k => k >= 0)]);
    }
}
