using PureCorrect.Numerics;

namespace PureCorrect.Interior;

/// <summary>One predictor-corrector step.</summary>
internal static class InteriorStep
{
    /// <summary>A centring step aims at this share of the complementarity.</summary>
    private const double CentringShare = 0.3;

    /// <summary>No step aims below this share, since its errors would be larger than its target.</summary>
    private const double LeastShare = 1e-6;

    /// <summary>
    /// The share of the way to the boundary that a step may go: when cautious, as a rule, and after a long predictor.
    /// </summary>
    private const double CautiousBoldness = 0.7;
    private const double UsualBoldness = 0.99;
    private const double FullBoldness = 0.999;

    /// <summary>
    /// The lengths from which a predictor counts as long, and below which a corrector counts as short.
    /// </summary>
    private const double LongReach = 0.9;
    private const double ShortReach = 0.1;

    /// <summary>A step this short changes nothing that the arithmetic can show.</summary>
    private const double StalledLength = 1e-10;

    /// <summary>
    /// Steps are right to three digits only, so even a full one leaves this share of the infeasibility.
    /// </summary>
    private const double StepError = 1e-3;

    /// <summary>Hard rows become exact once the complementarity is this share of the cost.</summary>
    private const double FirmShare = 1e-7;

    /// <summary>
    /// Gives the next iterate, or null if the arithmetic allows no more progress. The slopes are A^T u.
    /// </summary>
    public static InteriorState? From(InteriorState state, Vec rowSlopes)
    {
        using var system = new InteriorSystem(state, rowSlopes);
        var (direction, boldness) = state.IsCautious
            ? (system.Solve(CentringMu(system), null), CautiousBoldness)
            : PredictAndCorrect(state, system);
        var length = Math.Min(1, boldness * direction.Reach);
        var next = state with
        {
            Box = state.Box.Advance(direction.Box, length),
            U = state.U.Plus(length, direction.U),
            Ball = BallAfter(state, direction, length),
            Infeasibility = state.Infeasibility * Math.Max(1 - length, StepError),
            Pull = system.Pull,
            IsFirm = state.IsFirm || system.Complementarity <= FirmShare * state.Problem.CostOf(state.U),
            IsPrecise = system.IsPrecise,
            Work = state.Work + system.Work,
        };
        return length > StalledLength && IsSound(next) ? Resized(next, system.Complementarity) : null;
    }

    /// <summary>Gives Mehrotra's direction, and the share of the way to the boundary that it may go.</summary>
    private static (InteriorDirection Direction, double Boldness) PredictAndCorrect(
        InteriorState state,
        InteriorSystem system
    )
    {
        var complementarity = system.Complementarity;
        var predictor = system.Solve(0, null);
        var reach = Math.Min(1, predictor.Reach);
        var boldness = reach > LongReach ? FullBoldness : UsualBoldness;
        var fall = complementarity > 0 ? ComplementarityAfter(state, predictor, reach) / complementarity : 0;
        var mu = Math.Clamp(fall * fall * fall, LeastShare, 1) * complementarity / system.BarrierCount;
        var corrector = system.Solve(mu, predictor);

        // After a short predictor the second-order term can point the wrong way; plain centring then does better.
        var plain = corrector.Reach < ShortReach ? system.Solve(Math.Max(mu, CentringMu(system)), null) : corrector;
        return (plain.Reach > corrector.Reach ? plain : corrector, boldness);
    }

    private static double CentringMu(InteriorSystem system) =>
        CentringShare * system.Complementarity / system.BarrierCount;

    private static BallPoint? BallAfter(InteriorState state, InteriorDirection direction, double length) =>
        direction.Ball is null ? null : state.Ball?.Advance(direction.Ball, length);

    private static double ComplementarityAfter(InteriorState state, InteriorDirection direction, double length)
    {
        var ofBall = BallAfter(state, direction, length)?.Excess(state.Ball!.Floor) ?? 0;
        return state.Box.ComplementarityAfter(direction.Box, length) + ofBall;
    }

    private static bool IsSound(InteriorState state) =>
        state.Ball is null or { IsInside: true }
        && double.IsFinite(state.Complementarity + state.U.SquaredNorm() + state.Box.Values.SquaredNorm());

    private static InteriorState Resized(InteriorState state, double complementarityBefore)
    {
        var shrinkage =
            complementarityBefore > 0 ? Math.Sqrt(Math.Min(1, state.Complementarity / complementarityBefore)) : 1;
        return state with
        {
            SquaredSize = Math.Max(state.X.SquaredNorm(), state.SquaredSize * shrinkage) + Precision.TinySquare,
        };
    }
}
