using PureCorrect.Costs;
using PureCorrect.Numerics;

namespace PureCorrect.Interior;

/// <summary>
/// What a run remembers beside its iterate: the best that it has seen, and whether it is still gaining.
/// </summary>
internal sealed record InteriorProgress(ConvexSolution Best, Candidate Previous)
{
    private const int CleaningLimit = 45;

    /// <summary>
    /// From this share of the objective on, the complementarity is small enough to make the best mu worth its search.
    /// </summary>
    private const double NearShare = 1e-5;

    /// <summary>A step has gained if the complementarity fell to this share of its least.</summary>
    private const double GainingFall = 0.9;

    /// <summary>It has also gained if the objective fell by this share.</summary>
    private const double GainingShare = 1e-3;

    /// <summary>A cleaner point may be dearer by this share, which is the default tolerance.</summary>
    private const double FreeRise = 1e-10;

    /// <summary>A point cheaper by this share wins even if it is less clean.</summary>
    private const double DecisiveFall = 1e-9;

    /// <summary>At this share of the objective, the complementarity is below what double-double resolves.</summary>
    private const double ExhaustedShare = 1e-45;

    public double LeastComplementarity { get; private init; } = double.PositiveInfinity;

    public double LeastObjective { get; private init; } = double.PositiveInfinity;

    public int IdleSteps { get; private init; }

    public int CleaningSteps { get; private init; }

    public int FewestUnsettled { get; private init; } = int.MaxValue;

    public bool IsDone { get; private init; }

    public bool IsWide { get; init; }

    public bool HasConverged => CleaningSteps > 0;

    /// <summary>
    /// Keeps the iterate's multipliers and point where they are the best so far. The slopes are A^T u.
    /// </summary>
    public InteriorProgress WithBest(InteriorState state, Candidate point, Vec slopes)
    {
        var problem = state.Problem;
        var isNear = state.Complementarity <= NearShare * problem.Scale(point);
        var bound = problem.Bound(state.U, slopes, isNear ? null : state.BallMultiplier);

        // Without a ball there may be no finite bound, and then the latest multipliers are the best.
        var provesMore = bound >= Best.Bound || !problem.Model.Domain.HasBall;
        var isCheaper = !HasConverged && problem.Objective(point) <= problem.Objective(Best.Point);
        return this with
        {
            Best = Best with
            {
                Point = isCheaper ? point : Best.Point,
                Multipliers = provesMore ? state.U : Best.Multipliers,
                Bound = provesMore ? bound : Best.Bound,
                BallMultiplier = state.BallMultiplier,
                Work = state.Work,
            },
        };
    }

    public InteriorProgress WithIdleSteps(InteriorState state, Candidate point)
    {
        var objective = state.Problem.Objective(point);
        var hasGained =
            state.IsStillInfeasible
            || state.Complementarity < GainingFall * LeastComplementarity
            || objective < LeastObjective - GainingShare * state.Problem.Scale(point);
        return this with
        {
            IdleSteps = hasGained ? 0 : IdleSteps + 1,
            LeastComplementarity = Math.Min(LeastComplementarity, state.Complementarity),
            LeastObjective = Math.Min(LeastObjective, objective),
        };
    }

    /// <summary>
    /// Once the objective is settled, the best point is the one with the fewest violations still on the move.
    /// </summary>
    public InteriorProgress WithCleanest(InteriorState state, Candidate point, int unsettled)
    {
        var problem = state.Problem;
        var scale = problem.Scale(point);
        var isExhausted = CleaningSteps >= CleaningLimit || state.Complementarity < ExhaustedShare * scale;
        var next = this with { CleaningSteps = CleaningSteps + 1, IsDone = unsettled == 0 || isExhausted };

        var rise = problem.Objective(point) - problem.Objective(Best.Point);
        var isAsGood = rise <= FreeRise * scale || (!problem.HasLinearTerm && problem.Model.IsFreeAt(point));
        var isBetter = unsettled <= FewestUnsettled || rise < -DecisiveFall * scale;
        return point.IsFeasible && isAsGood && isBetter
            ? next with
            {
                Best = Best with { Point = point },
                FewestUnsettled = unsettled,
            }
            : next;
    }
}
