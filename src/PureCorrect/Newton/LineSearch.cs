using PureCorrect.Costs;
using PureCorrect.Numerics;

namespace PureCorrect.Newton;

/// <summary>Finds a better length for a Newton step whose gain was not as predicted.</summary>
internal static class LineSearch
{
    private const double LongestStep = 1e9;
    private const int RoundLimit = 60;

    /// <summary>
    /// A secant's guess keeps these shares of the bracket away from its ends, so that the bracket shrinks.
    /// </summary>
    private const double LeastShare = 1e-3;
    private const double MostShare = 0.9;

    /// <summary>A slope that has fallen to this share of the first is flat enough to stop.</summary>
    private const double FlatShare = 0.2;

    public static Trial Evaluate(CostModel model, Vec x, double length)
    {
        var activities = x.IsZero() ? Vec.Zeros(model.Rows.Count) : model.Rows.Matrix.Times(x);
        return new(length, model.At(x, model.Rows.Excess(activities)), activities);
    }

    /// <summary>Doubles the step while that pays.</summary>
    public static Trial Extend(CostModel model, Vec x, Trial full)
    {
        var step = full.Point.X.Minus(x);
        var best = full;
        while (best.Length < LongestStep)
        {
            var length = 2 * best.Length;
            var trial = Evaluate(model, model.Domain.Project(x.Plus(length, step)), length);
            if (!(trial.Point.Cost < best.Point.Cost * (1 - Precision.SumNoise)))
            {
                break;
            }

            best = trial;
        }

        return best;
    }

    /// <summary>
    /// Shortens the step to where the slope along it vanishes. That lies just past the rows that blocked it, so they
    /// enter the next Hessian. The activities are linear along the step, so a trial needs no product with A.
    /// </summary>
    public static Trial Shorten(CostModel model, NewtonState from, Trial full)
    {
        var step = full.Point.X.Minus(from.Point.X);
        var change = full.Activities.Minus(from.Activities);
        Trial At(double length)
        {
            var activities = from.Activities.Plus(length, change);
            var x = model.Domain.Project(from.Point.X.Plus(length, step));
            return new(length, model.At(x, model.Rows.Excess(activities)), activities);
        }

        double SlopeAt(Candidate point)
        {
            var u = point.Multipliers();
            var ownGradient = point.X.Times(model.Rho).Minus(model.Losses(u).Times(point.X));
            return u.Dot(change) + ownGradient.Dot(step);
        }

        var firstSlope = SlopeAt(from.Point);
        var low = new End(0, firstSlope);
        var high = new End(1, SlopeAt(full.Point));
        var best = full;
        for (var round = 0; round < RoundLimit && firstSlope < 0; round++)
        {
            var trial = At(Between(low, high, bySecant: round % 2 == 0 && high.Slope > 0));
            var end = new End(trial.Length, SlopeAt(trial.Point));
            best = trial.Point.Cost < best.Point.Cost ? trial : best;

            var isFlat = Math.Abs(end.Slope) <= -FlatShare * firstSlope;
            var hasNoBracket = high.Slope <= 0 && round > 2;
            if (best.Point.Cost < from.Point.Cost && (isFlat || hasNoBracket))
            {
                break;
            }

            var isStillFalling = end.Slope < 0 && trial.Point.Cost < from.Point.Cost;
            (low, high) = isStillFalling ? (end, high) : (low, end);
        }

        return best;
    }

    private static double Between(End low, End high, bool bySecant)
    {
        var share = bySecant ? Math.Clamp(low.Slope / (low.Slope - high.Slope), LeastShare, MostShare) : 0.5;
        return low.Length + share * (high.Length - low.Length);
    }

    private readonly record struct End(double Length, double Slope);

    internal sealed record Trial(double Length, Candidate Point, Vec Activities);
}
