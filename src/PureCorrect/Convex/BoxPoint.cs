using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// Variables strictly inside their bounds, with a multiplier for each bound. The gaps to the bounds are kept apart from
/// the values, so that a gap of 1e-20 beside a value of 1e6 keeps its digits.
/// </summary>
internal sealed record BoxPoint(double[] Values, double[] HalfWidths, BoundSide Lower, BoundSide Upper)
{
    public double Complementarity => Lower.Complementarity + Upper.Complementarity;

    public int BoundCount => Lower.Indexes.Length + Upper.Indexes.Length;

    /// <summary>
    /// Moves a guess at least a margin inside the bounds. The multipliers start at zero: see <see cref="Centred"/>.
    /// </summary>
    public static BoxPoint Inside(double[] guess, double[] margins, double[] lower, double[] upper)
    {
        var (values, halfWidths) = (new double[guess.Length], new double[guess.Length]);
        for (var k = 0; k < guess.Length; k++)
        {
            var margin = Math.Min(margins[k], halfWidths[k] = (upper[k] - lower[k]) / 2);
            values[k] = Vectors.Clamp(guess[k], lower[k] + margin, upper[k] - margin);
        }

        BoundSide Side(double sign, double[] bounds)
        {
            var indexes = Vectors.Indexes(guess.Length, k => halfWidths[k] > 0 && double.IsFinite(bounds[k]));
            double Gap(int k) => Math.Max(sign * (values[k] - bounds[k]), Math.Min(margins[k], halfWidths[k]));
            return new(
                sign,
                indexes,
                Vectors.Build(indexes.Length, at => bounds[indexes[at]]),
                Vectors.Build(indexes.Length, at => Gap(indexes[at])),
                new double[indexes.Length]
            );
        }

        return new(values, halfWidths, Side(1, lower), Side(-1, upper));
    }

    public bool IsFixed(int k) => !(HalfWidths[k] > 0);

    /// <summary>Sets every gap times its multiplier to mu.</summary>
    public BoxPoint Centred(double mu) => this with { Lower = Lower.Centred(mu), Upper = Upper.Centred(mu) };

    /// <summary>Gives the barrier's curvature, multiplier over gap, for each variable.</summary>
    public double[] Stiffness()
    {
        var stiffness = new double[Values.Length];
        for (var k = 0; k < stiffness.Length; k++)
        {
            stiffness[k] = IsFixed(k) ? KktSystem.Pinned : 0;
        }

        Lower.AddStiffness(stiffness);
        Upper.AddStiffness(stiffness);
        return stiffness;
    }

    /// <summary>Gives the upper multiplier less the lower one, for each variable.</summary>
    public double[] NetMultipliers()
    {
        var net = new double[Values.Length];
        foreach (var side in (BoundSide[])[Lower, Upper])
        {
            for (var at = 0; at < side.Indexes.Length; at++)
            {
                net[side.Indexes[at]] -= side.Sign * side.Duals[at];
            }
        }

        return net;
    }

    /// <summary>
    /// Gives the barrier's push toward products of mu, corrected for the second-order term of a predictor.
    /// </summary>
    public double[] Push(double mu, BoxStep? predictor)
    {
        var push = new double[Values.Length];
        Lower.AddPush(push, mu, predictor?.Values, predictor?.LowerDuals);
        Upper.AddPush(push, mu, predictor?.Values, predictor?.UpperDuals);
        return push;
    }

    /// <summary>Completes a change of the values to a step.</summary>
    public BoxStep Step(double[] change, double mu, BoxStep? predictor)
    {
        var (lowerDuals, lowerReach) = Lower.Step(change, mu, predictor?.Values, predictor?.LowerDuals);
        var (upperDuals, upperReach) = Upper.Step(change, mu, predictor?.Values, predictor?.UpperDuals);
        return new(change, lowerDuals, upperDuals, Math.Min(lowerReach, upperReach));
    }

    public double ComplementarityAfter(BoxStep step, double length) =>
        Lower.ComplementarityAfter(step.Values, step.LowerDuals, length)
        + Upper.ComplementarityAfter(step.Values, step.UpperDuals, length);

    public BoxPoint Advance(BoxStep step, double length)
    {
        var (values, lower, upper) = (
            Values.Plus(length, step.Values),
            Lower.Advance(step.Values, step.LowerDuals, length),
            Upper.Advance(step.Values, step.UpperDuals, length)
        );
        lower.Anchor(values, HalfWidths);
        upper.Anchor(values, HalfWidths);
        return new(values, HalfWidths, lower, upper);
    }
}
