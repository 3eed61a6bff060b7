using PureCorrect.Numerics;

namespace PureCorrect.Global;

/// <summary>
/// Chooses a region's split. Shaving off a slab in which the relaxation is expected to pass the target costs one leaf
/// and leaves one region, whereas bisection may leave two; so it shaves whenever that removes a fair part of the chord
/// error.
/// </summary>
internal static class Branching
{
    /// <summary>A slab starts this many predicted distances away, so that it usually closes at the first try.</summary>
    private const double Caution = 1.2;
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

    public static Region Plan(Region region, Cholesky? sensitivity, double[] errorWeights, double gap)
    {
        var (y, lower, upper, n) = (region.Y, region.Lower, region.Upper, region.Y.Length);
        double[] Unit(int axis) => Vectors.Build(sensitivity!.Size, j => j == axis ? 1 : 0);
        double Error(int j, double from, double to) =>
            errorWeights[j] * ((1 - Blend) * (y[j] - from) * (to - y[j]) + Blend * (to - from) * (to - from) / 4);
        var reach = Vectors.Build(n, j =>
            sensitivity is null
                ? upper[j] - lower[j]
                : Math.Max(
                    LeastReach * (upper[j] - lower[j]),
                    Math.Sqrt(gap * sensitivity.HalfSolve(Unit(j)).SquaredNorm())
                )
        );
        var (shave, cut) = ((Gain: 0.0, Axis: 0, At: 0.0), (Gain: 0.0, Axis: 0, At: 0.0));
        for (var j = 0; j < n; j++)
        {
            var (error, below, above) = (
                Error(j, lower[j], upper[j]),
                y[j] - Caution * reach[j],
                y[j] + Caution * reach[j]
            );
            if (error > cut.Gain)
            {
                cut = (error, j, (1 - Centring) * y[j] + Centring * (lower[j] + upper[j]) / 2);
            }

            if (below > lower[j] && error - Error(j, below, upper[j]) is var left && left > shave.Gain)
            {
                shave = (left, j, below);
            }

            if (above < upper[j] && error - Error(j, lower[j], above) is var right && right > shave.Gain)
            {
                shave = (right, j, above);
            }
        }

        var (_, axis, at) = shave.Gain >= FairShare * cut.Gain ? shave : cut;
        var response = sensitivity?.Solve(Unit(axis))[..n] ?? Vectors.Build(n, j => j == axis ? 1 : 0);
        return region with
        {
            Reach = reach,
            Response = response.Times(1 / response[axis]),
            Split = at > lower[axis] && at < upper[axis] ? new(axis, at) : null,
        };
    }

    /// <summary>Gives one part of a split region, starting from where its minimiser is expected.</summary>
    public static Region Part(Region region, bool isUpper)
    {
        var (axis, at) = region.Split!;
        double[] lower = [.. region.Lower],
            upper = [.. region.Upper];
        (isUpper ? lower : upper)[axis] = at;
        var push = Vectors.Clamp(region.Y[axis], lower[axis], upper[axis]) - region.Y[axis];
        var y =
            region.Response.Length > 0 && double.IsFinite(region.Response.SquaredNorm())
                ? region.Y.Plus(push, region.Response)
                : region.Y;
        return new(lower, upper, region.Proof, y) { Depth = region.Depth + 1, Reach = region.Reach };
    }
}
