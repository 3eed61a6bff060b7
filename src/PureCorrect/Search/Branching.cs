using PureCorrect.Numerics;

namespace PureCorrect.Search;

/// <summary>
/// Chooses a region's split. Shaving off a slab in which the relaxation is expected to pass the target costs one leaf
/// and leaves one region, whereas bisection may leave two; so it shaves whenever that removes a fair part of the chord
/// error.
/// </summary>
internal static class Branching
{
    /// <summary>A slab starts this many predicted distances away, so that it usually closes at the first try.</summary>
    private const double Caution = 1.2;

    /// <summary>A shave is taken if it removes this share of the largest error of any side.</summary>
    private const double FairShare = 0.2;

    /// <summary>
    /// A slab that starts right beside a hard equality is empty by too thin a margin to prove, so it keeps this share
    /// of the side away.
    /// </summary>
    private const double LeastReach = 1e-3;

    /// <summary>A side's error is that at the minimiser, blended with this much of the worst on the side.</summary>
    private const double Blend = 0.2;

    /// <summary>A bisection falls this far from the minimiser toward the middle.</summary>
    private const double Centring = 0.8;

    /// <summary>A chord with no multiplier yet still counts, at this share of its group's loss.</summary>
    private const double IdleChordShare = 0.1;

    /// <summary>Gives what a unit of chord error costs in each column, from each group's multiplier and loss.</summary>
    public static Vec ErrorWeights(SearchSpace space, Vec chordMultipliers, Vec losses)
    {
        double Weight(int g) => 2 * Math.Max(0, chordMultipliers[g]) + IdleChordShare * losses[g] + Precision.Tiny;
        return Vec.Build(space.Groups.Count, j => Weight(space.Groups[j]));
    }

    public static Region Plan(Region region, Cholesky? sensitivity, Vec errorWeights, double gap)
    {
        var (y, lower, upper) = (region.Y, region.Lower, region.Upper);
        double Error(int j, double from, double to)
        {
            var atMinimiser = (1 - Blend) * (y[j] - from) * (to - y[j]);
            var atWorst = Blend * (to - from) * (to - from) / 4;
            return errorWeights[j] * (atMinimiser + atWorst);
        }

        var reach = sensitivity is null ? region.Widths : Reach(region.Widths, sensitivity, gap);
        var (shave, bisection) = (default(Cut), default(Cut));
        for (var j = 0; j < y.Length; j++)
        {
            var error = Error(j, lower[j], upper[j]);
            bisection = bisection.Or(new(error, j, (1 - Centring) * y[j] + Centring * (lower[j] + upper[j]) / 2));

            var below = y[j] - Caution * reach[j];
            var above = y[j] + Caution * reach[j];
            shave = below > lower[j] ? shave.Or(new(error - Error(j, below, upper[j]), j, below)) : shave;
            shave = above < upper[j] ? shave.Or(new(error - Error(j, lower[j], above), j, above)) : shave;
        }

        var (_, axis, at) = shave.Gain >= FairShare * bisection.Gain ? shave : bisection;
        var response = sensitivity?.Solve(Vec.Unit(sensitivity.Size, axis))[..y.Length] ?? Vec.Unit(y.Length, axis);
        var isInside = at > lower[axis] && at < upper[axis];
        return region with
        {
            Reach = reach,
            Response = response.Times(1 / response[axis]),
            Split = isInside ? new(axis, at) : null,
        };
    }

    /// <summary>Gives one part of a split region, starting from where its minimiser is expected.</summary>
    public static Region Part(Region region, bool isUpper)
    {
        var (axis, at) = region.Split!;
        var lower = isUpper ? region.Lower.With(axis, at) : region.Lower;
        var upper = isUpper ? region.Upper : region.Upper.With(axis, at);
        var push = Vectors.Clamp(region.Y[axis], lower[axis], upper[axis]) - region.Y[axis];
        var hasResponse = region.Response.Length > 0 && double.IsFinite(region.Response.SquaredNorm());
        var y = hasResponse ? region.Y.Plus(push, region.Response) : region.Y;
        return new(lower, upper, region.Proof, y) { Depth = region.Depth + 1, Reach = region.Reach };
    }

    /// <summary>Gives how far each coordinate must be pushed for the relaxation to rise by the gap.</summary>
    private static Vec Reach(Vec widths, Cholesky sensitivity, double gap) => Vec.Build(widths.Length, j =>
        {
            var compliance = sensitivity.HalfSolve(Vec.Unit(sensitivity.Size, j)).SquaredNorm();
            return Math.Max(LeastReach * widths[j], Math.Sqrt(gap * compliance));
        });

    private readonly record struct Cut(double Gain, int Axis, double At)
    {
        public Cut Or(Cut other) => other.Gain > Gain ? other : this;
    }
}
