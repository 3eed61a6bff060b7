using PureCorrect.Diagnosis.Engine;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Elasticity;

/// <summary>
/// The engine's answer to an elastic program, in the user's units. Moves and multipliers have an entry for each member.
/// </summary>
internal sealed record Relaxed(Answer Answer, Vec X, Vec Moves, Vec Multipliers)
{
    /// <summary>Gets the priced sum of the moves.</summary>
    public required double Cost { get; init; }

    public required double Bound { get; init; }

    public bool HasPoint => Answer.HasPoint;

    public bool IsOptimal => Answer.IsOptimal;

    public bool IsInfeasible => Answer.Outcome == Outcome.Infeasible;

    /// <summary>Gets a value indicating whether nothing with a price had to move.</summary>
    public bool IsFree => HasPoint && Cost == 0;

    public IEnumerable<int> Moved => Enumerable.Range(0, Moves.Length).Where(k => Moves[k] > 0);

    public IEnumerable<int> Support => Enumerable.Range(0, Multipliers.Length).Where(k => Multipliers[k] != 0);
}
