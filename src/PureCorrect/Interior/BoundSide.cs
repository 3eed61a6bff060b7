using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Interior;

/// <summary>
/// The finite lower bounds (sign 1) or upper bounds (sign -1) of a <see cref="BoxPoint"/>, with their gaps and
/// multipliers.
/// </summary>
internal sealed record BoundSide(double Sign, ValueList<int> Indexes, Vec Bounds, Vec Gaps, Vec Duals)
{
    public int Count => Gaps.Length;

    public double Complementarity => Gaps.Dot(Duals);

    public BoundSide Centred(double mu) => this with { Duals = Gaps.Map(gap => mu / gap) };

    public void AddStiffness(Span<double> stiffness)
    {
        for (var at = 0; at < Count; at++)
        {
            stiffness[Indexes[at]] += Duals[at] / Gaps[at];
        }
    }

    public void AddMultipliers(Span<double> net)
    {
        for (var at = 0; at < Count; at++)
        {
            net[Indexes[at]] -= Sign * Duals[at];
        }
    }

    public void AddPush(Span<double> push, double mu, BoxStep? predictor)
    {
        for (var at = 0; at < Count; at++)
        {
            push[Indexes[at]] += Sign * Target(at, mu, predictor) / Gaps[at];
        }
    }

    /// <summary>
    /// Gives the change of the multipliers that goes with a change of the values, and how far both can go.
    /// </summary>
    public (Vec Duals, double Reach) Step(Vec change, double mu, BoxStep? predictor)
    {
        var duals = new double[Count];
        var fastestFall = 0.0;
        for (var at = 0; at < duals.Length; at++)
        {
            var growth = Sign * change[Indexes[at]] / Gaps[at];
            duals[at] = Target(at, mu, predictor) / Gaps[at] - Duals[at] * (1 + growth);
            fastestFall = double.MaxNative(fastestFall, -double.MinNative(growth, duals[at] / Duals[at]));
        }

        return (Vec.Own(duals), 1 / Math.Abs(fastestFall));
    }

    public double ComplementarityAfter(BoxStep step, double length)
    {
        var (change, duals) = (step.Values, DualsOf(step));
        var sum = 0.0;
        for (var at = 0; at < duals.Length; at++)
        {
            sum += (Gaps[at] + length * Sign * change[Indexes[at]]) * (Duals[at] + length * duals[at]);
        }

        return sum;
    }

    public BoundSide Advance(BoxStep step, double length)
    {
        var gaps = new double[Count];
        for (var at = 0; at < gaps.Length; at++)
        {
            gaps[at] = Gaps[at] + length * Sign * step.Values[Indexes[at]];
        }

        return this with
        {
            Gaps = Vec.Own(gaps),
            Duals = Duals.Plus(length, DualsOf(step)),
        };
    }

    /// <summary>
    /// Sets each value that is close to its bound from its gap, which has not gathered the rounding of earlier, larger
    /// values.
    /// </summary>
    public void Anchor(Span<double> values, Vec halfWidths)
    {
        for (var at = 0; at < Count; at++)
        {
            var isNearerBound = Gaps[at] < halfWidths[Indexes[at]];
            var addsWithoutCancelling = Bounds[at] == 0 || Gaps[at] < 0.5 * Math.Abs(Bounds[at]);
            if (isNearerBound && addsWithoutCancelling)
            {
                values[Indexes[at]] = Bounds[at] + Sign * Gaps[at];
            }
        }
    }

    private Vec DualsOf(BoxStep step) => Sign > 0 ? step.LowerDuals : step.UpperDuals;

    private double Target(int at, double mu, BoxStep? predictor) =>
        predictor is null ? mu : mu - Sign * predictor.Values[Indexes[at]] * DualsOf(predictor)[at];
}
