using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Isolation;

/// <summary>
/// Members of an elastic model that the engine finds cannot all hold, and a sketch of the proof if there is one.
/// </summary>
internal sealed record Clash(ValueList<int> Members, ValueList<Sketch>? Sketch)
{
    /// <summary>
    /// Gets a value indicating whether fractions could meet the members, and only whole numbers cannot.
    /// </summary>
    public bool NeedsWholeNumbers { get; init; }

    public bool IsIrreducible { get; init; }

    /// <summary>Gets the hard bounds that take part.</summary>
    public ValueList<VariableBound> Bounds { get; init; } = [];

    /// <summary>Gets a multiplier for each member of the model, or nothing if whole numbers are needed.</summary>
    public Vec Multipliers { get; init; } = [];

    /// <summary>Orders the members by the share of their own side that each would have to move, least first.</summary>
    public IEnumerable<int> MostPressed(ElasticModel model)
    {
        double Pressure(int k) =>
            Multipliers.Length > 0
                ? Math.Abs(Multipliers[k] * model.Rows.Side(k, Multipliers[k]))
                : Math.Abs(double.IsFinite(model.Rows.Lower[k]) ? model.Rows.Lower[k] : model.Rows.Upper[k]);

        return Members.OrderByDescending(Pressure);
    }

    public Conflict ToConflict(ValueList<Constraint> constraints)
    {
        var members = Members.Select(k => constraints[k]).ToLookup(member => member.IsRow);
        var bounds = members[false]
            .Select(bound => bound.AsBound())
            .Concat(Bounds)
            .OrderBy(bound => (bound.Column, bound.IsUpper));
        return new([.. members[true].Select(row => row.Index).Order()], [.. bounds], IsIrreducible);
    }
}
