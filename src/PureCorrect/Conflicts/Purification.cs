using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Conflicts;

/// <summary>
/// A conflict is irreducible exactly when, up to scale, no other weights on the same members balance. Projections in
/// double-double confirm that, or find a member to drop. They work on shares of the present weights.
/// </summary>
internal static class Purification
{
    /// <summary>The projection's regularisation, a little above the rounding of double-double.</summary>
    private const double Regularisation = 1e-26;

    /// <summary>If no weight keeps this share through the projection, the weights did not balance.</summary>
    private const double SurvivingShare = 0.1;

    /// <summary>A weight that keeps less than this share was noise.</summary>
    private const double NoiseShare = 1e-3;

    /// <summary>The weighted sides must contradict each other by more than their rounding.</summary>
    private const double SideRounding = 1e-15;

    /// <summary>
    /// Another balance that differs by less than this is the same one, seen through the projection's error.
    /// </summary>
    private const double SameBalance = 1e-7;

    /// <summary>A share that a step to the boundary leaves below this has reached it.</summary>
    private const double ReachedZero = 1e-9;

    /// <summary>
    /// Gives weights that still prove the conflict, with some of them zero unless it is irreducible; or null if these
    /// prove none.
    /// </summary>
    public static (Vec? Weights, long Work) Of(LinearSystem system, FarkasWeights proof, int seed)
    {
        var (members, weights, _) = proof;
        var balance = FarkasWeights.Balance(system, members, weights, withTotal: false);
        var matrix = new KktMatrix(balance, Vec.Filled(members.Count, 1), Vec.Filled(balance.RowCount, Regularisation));
        using var projector = new KktSystem(matrix, isPrecise: true);
        Vec Projected(Vec shares) => projector.Solve(shares, Vec.Zeros(balance.RowCount), 0).X;

        var limits = Vec.Build(members.Count, k => weights[k] * members[k].Limit);
        var purer = PurerShares(shares => Projected(Projected(shares)), limits, seed);
        return (purer?.Times(weights), projector.Work + 300L * (balance.Values.Length + balance.RowCount));
    }

    private static Vec? PurerShares(Func<Vec, Vec> balanced, Vec limits, int seed)
    {
        var shares = balanced(Vec.Filled(limits.Length, 1));
        if (!(shares.Max() > SurvivingShare))
        {
            return null;
        }

        if (shares.Min() < NoiseShare)
        {
            return shares.Map(share => share < NoiseShare ? 0 : share);
        }

        if (!(limits.Dot(shares) < -SideRounding * limits.MaxAbs()))
        {
            return null;
        }

        var other = balanced(Vec.Scattered(limits.Length, seed));
        var freedom = other.Plus(-other.Dot(shares) / shares.SquaredNorm(), shares);
        if (freedom.MaxAbs() < SameBalance)
        {
            return shares;
        }

        // Other weights balance too, and moving toward them keeps the proof until some weight reaches zero.
        return ToBoundary(shares, limits.Dot(freedom) > 0 ? freedom.Negated() : freedom);
    }

    private static Vec ToBoundary(Vec shares, Vec direction)
    {
        var length = Vec.Build(shares.Length, k =>
                direction[k] < 0 ? -shares[k] / direction[k] : double.PositiveInfinity
            )
            .Min();
        return Vec.Build(shares.Length, k => shares[k] + length * direction[k])
            .Map(share => share > ReachedZero ? share : 0);
    }
}
