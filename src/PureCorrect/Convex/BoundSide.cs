using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// The finite lower bounds (sign 1) or upper bounds (sign -1) of a <see cref="BoxPoint"/>, with their gaps and
/// multipliers.
/// </summary>
internal sealed record BoundSide(double Sign, int[] Indexes, double[] Bounds, double[] Gaps, double[] Duals)
{
    public double Complementarity => Vectors.Dot(Gaps, Duals);

    public BoundSide Centred(double mu) => this with { Duals = Vectors.Build(Gaps.Length, at => mu / Gaps[at]) };

    public void AddStiffness(double[] stiffness)
    {
        for (var at = 0; at < Indexes.Length; at++)
        {
            stiffness[Indexes[at]] += Duals[at] / Gaps[at];
        }
    }

    public void AddPush(double[] push, double mu, double[]? predicted, double[]? predictedDuals)
    {
        for (var at = 0; at < Indexes.Length; at++)
        {
            push[Indexes[at]] += Sign * Target(at, mu, predicted, predictedDuals) / Gaps[at];
        }
    }

    public (double[] Duals, double Reach) Step(
        double[] change,
        double mu,
        double[]? predicted,
        double[]? predictedDuals
    )
    {
        var (duals, fastestFall) = (new double[Indexes.Length], 0.0);
        for (var at = 0; at < duals.Length; at++)
        {
            var growth = Sign * change[Indexes[at]] / Gaps[at];
            duals[at] = Target(at, mu, predicted, predictedDuals) / Gaps[at] - Duals[at] * (1 + growth);
            fastestFall = double.MaxNative(fastestFall, -double.MinNative(growth, duals[at] / Duals[at]));
        }

        return (duals, 1 / Math.Abs(fastestFall));
    }

    public double ComplementarityAfter(double[] change, double[] duals, double length)
    {
        var sum = 0.0;
        for (var at = 0; at < duals.Length; at++)
        {
            sum += (Gaps[at] + length * Sign * change[Indexes[at]]) * (Duals[at] + length * duals[at]);
        }

        return sum;
    }

    public BoundSide Advance(double[] change, double[] duals, double length)
    {
        var gaps = new double[Gaps.Length];
        for (var at = 0; at < gaps.Length; at++)
        {
            gaps[at] = Gaps[at] + length * Sign * change[Indexes[at]];
        }

        return new(Sign, Indexes, Bounds, gaps, Duals.Plus(length, duals));
    }

    /// <summary>
    /// Sets each value that is close to its bound from its gap, which has not gathered the rounding of earlier, larger
    /// values.
    /// </summary>
    public void Anchor(double[] values, double[] halfWidths)
    {
        for (var at = 0; at < Indexes.Length; at++)
        {
            if (Gaps[at] < halfWidths[Indexes[at]] && (Bounds[at] == 0 || Gaps[at] < 0.5 * Math.Abs(Bounds[at])))
            {
                values[Indexes[at]] = Bounds[at] + Sign * Gaps[at];
            }
        }
    }

    private double Target(int at, double mu, double[]? predicted, double[]? predictedDuals) =>
        predicted is null || predictedDuals is null ? mu : mu - Sign * predicted[Indexes[at]] * predictedDuals[at];
}
