using PureCorrect.Costs;
using PureCorrect.Interior;
using PureCorrect.Numerics;

namespace PureCorrect.Descent;

/// <summary>
/// A step for rank-one flexibilities. It holds the denominators and replaces the concave part by a pull toward an
/// anchor. On the sphere the pull need only just keep x there, and the weaker it is the longer the step; with none
/// needed, this is the step of Lemma 2.7.
/// </summary>
internal static class PulledStep
{
    /// <summary>
    /// A start has no meaningful slope of its own, so it is pulled by this multiple of the best point's.
    /// </summary>
    private const double FirstPull = 1.5;

    /// <summary>The next pull is this multiple of what kept x on the sphere.</summary>
    private const double PullMargin = 1.3;

    /// <summary>The factors by which the pull may weaken, and by which it recovers, in one step.</summary>
    private const double FastestFall = 30;
    private const double Recovery = 3;

    public static LeastSquares Problem(
        CostModel model,
        Flexibility.RankOne rankOne,
        Vec denominators,
        Vec anchor,
        double pull
    ) => new(model.WithFixedDenominators(denominators), rankOne.Mask.Times(anchor).Times(-pull));

    public static DescentState Take(
        CostModel model,
        Flexibility.RankOne rankOne,
        DescentState state,
        Candidate reference
    )
    {
        var point = state.Point;
        var isFirst = state.Steps == 0;
        var loss = isFirst ? FirstLoss(model, rankOne, reference) : model.Losses(point.Multipliers()).MaxAbs();
        var pull = state.PullShare * loss;
        var anchor = point.X.Plus(state.Momentum, point.X.Minus(state.Previous));
        var solution = state.Solve(Problem(model, rankOne, point.Denominators, anchor, pull));
        var trial = Noise.Clear(model, model.Near(solution.Point, solution.Point.X));

        var isOnSphere = model.Domain.OnSphere(trial.X);
        var isConstantOnSphere = rankOne is { IsShared: true, IsIsotropic: true } && model.Rho == 0;
        var neededShare = (pull - solution.BallMultiplier) / loss;
        var share =
            isOnSphere && isConstantOnSphere
                ? Math.Clamp(PullMargin * neededShare, state.PullShare / FastestFall, 1)
                : Math.Min(1, Recovery * state.PullShare);

        var streak = trial.Cost < point.Cost && !isFirst ? state.Streak + 1 : 0;
        var next = state.After(trial, solution.Work) with
        {
            PullShare = double.IsFinite(share) ? share : 1,
            Streak = streak,
        };
        if (state.GainOf(trial) > DescentState.SettledGain)
        {
            return next with { Momentum = Momentum(streak, isOnSphere), Stalls = 0 };
        }

        var wasPlain = state.Momentum == 0 && state.IsAccurate && (state.PullShare >= 1 || isOnSphere);
        return next with { Momentum = 0, Stalls = state.Stalls + (wasPlain ? 1 : 0) };
    }

    private static double FirstLoss(CostModel model, Flexibility.RankOne rankOne, Candidate reference) =>
        FirstPull * model.Losses(reference.Multipliers()).Dot(rankOne.Mask) / Math.Max(1, rankOne.FlexibleColumnCount);

    /// <summary>Nesterov's sequence, doubled while x is still on its way out.</summary>
    private static double Momentum(int streak, bool isOnSphere) =>
        Math.Max(0, (streak - 1.0) / (streak + 1)) * (isOnSphere ? 1 : 2);
}
