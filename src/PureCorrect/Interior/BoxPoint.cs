using PureCorrect.Numerics;

namespace PureCorrect.Interior;

/// <summary>
/// Variables strictly inside their bounds, with a multiplier for each bound. The gaps to the bounds are kept apart from
/// the values, so that a gap of 1e-20 beside a value of 1e6 keeps its digits.
/// </summary>
internal sealed record BoxPoint(Vec Values, Vec HalfWidths, BoundSide Lower, BoundSide Upper)
{
    public double Complementarity => Lower.Complementarity + Upper.Complementarity;

    public int BoundCount => Lower.Count + Upper.Count;

    /// <summary>
    /// Moves a guess at least a margin inside the bounds. The multipliers start at zero: see <see cref="Centred"/>.
    /// </summary>
    public static BoxPoint Inside(Vec guess, Vec margins, Vec lower, Vec upper)
    {
        var halfWidths = Vec.Build(guess.Length, k => (upper[k] - lower[k]) / 2);
        var kept = Vec.Build(guess.Length, k => Math.Min(margins[k], halfWidths[k]));
        var values = Vec.Build(guess.Length, k => Vectors.Clamp(guess[k], lower[k] + kept[k], upper[k] - kept[k]));

        BoundSide Side(double sign, Vec bounds)
        {
            var indexes = Vectors.Indexes(guess.Length, k => halfWidths[k] > 0 && double.IsFinite(bounds[k]));
            double Gap(int k) => Math.Max(sign * (values[k] - bounds[k]), kept[k]);
            var gaps = Vec.Build(indexes.Count, at => Gap(indexes[at]));
            return new(sign, indexes, bounds.Pick(indexes), gaps, Vec.Zeros(indexes.Count));
        }

        return new(values, halfWidths, Side(1, lower), Side(-1, upper));
    }

    public bool IsFixed(int k) => !(HalfWidths[k] > 0);

    /// <summary>Sets every gap times its multiplier to mu.</summary>
    public BoxPoint Centred(double mu) => this with { Lower = Lower.Centred(mu), Upper = Upper.Centred(mu) };

    /// <summary>Gives the barrier's curvature, multiplier over gap, for each variable.</summary>
    public Vec Stiffness()
    {
        var stiffness = new double[Values.Length];
        for (var k = 0; k < stiffness.Length; k++)
        {
            stiffness[k] = IsFixed(k) ? KktMatrix.Pinned : 0;
        }

        Lower.AddStiffness(stiffness);
        Upper.AddStiffness(stiffness);
        return Vec.Own(stiffness);
    }

    /// <summary>Gives the upper multiplier less the lower one, for each variable.</summary>
    public Vec NetMultipliers()
    {
        var net = new double[Values.Length];
        Lower.AddMultipliers(net);
        Upper.AddMultipliers(net);
        return Vec.Own(net);
    }

    /// <summary>
    /// Gives the barrier's push toward products of mu, corrected for the second-order term of a predictor.
    /// </summary>
    public Vec Push(double mu, BoxStep? predictor)
    {
        var push = new double[Values.Length];
        Lower.AddPush(push, mu, predictor);
        Upper.AddPush(push, mu, predictor);
        return Vec.Own(push);
    }

    /// <summary>Completes a change of the values to a step.</summary>
    public BoxStep Step(Vec change, double mu, BoxStep? predictor)
    {
        var lower = Lower.Step(change, mu, predictor);
        var upper = Upper.Step(change, mu, predictor);
        return new(change, lower.Duals, upper.Duals, Math.Min(lower.Reach, upper.Reach));
    }

    public double ComplementarityAfter(BoxStep step, double length) =>
        Lower.ComplementarityAfter(step, length) + Upper.ComplementarityAfter(step, length);

    public BoxPoint Advance(BoxStep step, double length)
    {
        var lower = Lower.Advance(step, length);
        var upper = Upper.Advance(step, length);
        var values = Values.ToArray();
        Vectors.AddScaled(values, length, step.Values);
        lower.Anchor(values, HalfWidths);
        upper.Anchor(values, HalfWidths);
        return new(Vec.Own(values), HalfWidths, lower, upper);
    }
}
