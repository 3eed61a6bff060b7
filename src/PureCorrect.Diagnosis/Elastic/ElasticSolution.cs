using PureCorrect.Diagnosis.Engine;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Elastic;

/// <summary>
/// The engine's answer to an elastic problem, in the user's units. Moves and multipliers have an entry for each member.
/// </summary>
internal sealed record ElasticSolution(Answer Answer, Vec X, Vec Moves, Vec Multipliers)
{
    /// <summary>Gets the priced sum of the moves.</summary>
    public required double Cost { get; init; }

    public required double Bound { get; init; }

    public bool HasPoint => Answer is Answer.Feasible;

    public bool IsOptimal => Answer is Answer.Feasible { IsOptimal: true };

    public bool IsInfeasible => Answer is Answer.Infeasible;

    /// <summary>Gets a value indicating whether no member that has a price had to move.</summary>
    public bool CostsNothing => HasPoint && Cost == 0;

    /// <summary>Gets a value indicating whether some must move, so that the multipliers show a conflict.</summary>
    public bool ShowsConflict => IsOptimal && Cost > 0;

    /// <summary>Gets the point as the engine has it: in its units, and with the moves.</summary>
    public Vec EnginePoint => Answer is Answer.Feasible found ? found.X : [];

    public IEnumerable<int> Moved => Enumerable.Range(0, Moves.Length).Where(k => Moves[k] > 0);

    /// <summary>Gets the members that have a multiplier.</summary>
    public IEnumerable<int> Support => Enumerable.Range(0, Multipliers.Length).Where(k => Multipliers[k] != 0);
}
