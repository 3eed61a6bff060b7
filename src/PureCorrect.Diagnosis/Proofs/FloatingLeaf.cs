using PureCorrect.Costs;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Proofs;

/// <summary>
/// A leaf of a proof as an engine gives it: multipliers in floating point, and the box on which they hold.
/// </summary>
internal sealed record FloatingLeaf(ValueList<Constraint> Constraints, Vec Multipliers, Domain Box)
{
    /// <summary>Keeps the constraints whose multiplier is not zero.</summary>
    public static FloatingLeaf Of(ValueList<Constraint> constraints, Vec multipliers, Domain box)
    {
        var used = Vectors.Indexes(multipliers.Length, k => multipliers[k] != 0);
        return new([.. used.Select(k => constraints[k])], multipliers.Pick(used), box);
    }
}
