using PureCorrect.Audit;
using PureCorrect.Costs;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Proofs;

/// <summary>The engine's multipliers for a leaf, in floating point, and the box on which they are to hold.</summary>
internal sealed record Draft(ValueList<Constraint> Constraints, Vec Multipliers, Domain Box)
{
    /// <summary>Keeps the members whose multiplier is not zero.</summary>
    public static Draft Of(ValueList<Constraint> members, Vec multipliers, Domain box)
    {
        var used = Vectors.Indexes(multipliers.Length, k => multipliers[k] != 0);
        return new([.. used.Select(k => members[k])], multipliers.Pick(used), box);
    }

    public Box ExactBox() => new(Box.Lower.Length, j => (Box.Lower[j], Box.Upper[j]));
}
