using PureCorrect.Numerics;

namespace PureCorrect.Costs;

/// <summary>Tells rounding noise in a point from what is real, and clears it.</summary>
internal static class Noise
{
    /// <summary>
    /// A violation whose cost is below this share of the whole is what rounding in other rows left behind.
    /// </summary>
    public const double NegligibleCost = 1e-26;

    /// <summary>A solve leaves errors of up to this share of the largest term that any row could have.</summary>
    private const double SpreadShare = 1e-11;

    /// <summary>Clearing entries may raise the cost by this share, which no gap would show.</summary>
    private const double FreeRise = 1e-11;

    /// <summary>A point with no entry above this may be all noise around the origin.</summary>
    private const double NearOrigin = 1e-9;

    /// <summary>
    /// Gets the levels at which noise is tried, as shares of the largest entry: from double-double's to a double's.
    /// </summary>
    private static ReadOnlySpan<double> Levels => [1e-24, 1e-19, 1e-16, 1e-13];

    /// <summary>
    /// Sets to zero the entries that are noise beside the largest, where that leaves fewer rows broken at no cost.
    /// </summary>
    public static Candidate Clear(CostModel model, Candidate point)
    {
        var largest = point.X.MaxAbs();
        var best = point;
        int? fewestBroken = null;
        foreach (var share in largest > NearOrigin ? Levels : [.. Levels, 1])
        {
            var cleared = Cleared(model.Domain, point.X, share * largest);
            if (cleared == best.X)
            {
                continue;
            }

            var trial = model.Near(point, cleared);
            var broken = model.Rows.CountBroken(trial);
            fewestBroken ??= model.Rows.CountBroken(point);
            var isFree = broken == 0 || trial.Cost <= point.Cost * (1 + FreeRise);
            if (isFree && broken <= fewestBroken)
            {
                (best, fewestBroken) = (trial, broken);
            }
        }

        return best;
    }

    /// <summary>Gives the violation that rounding in other rows can cause in any row.</summary>
    public static double Spread(Rows rows, Candidate point) =>
        SpreadShare * point.X.MaxAbs() * rows.Matrix.LargestEntry;

    /// <summary>Tells whether the largest violation could be the rounding of some row's terms.</summary>
    public static bool MayBeAll(Rows rows, Candidate point) =>
        point.Violations.MaxAbs() <= Spread(rows, point) + Precision.Tiny;

    private static Vec Cleared(Domain domain, Vec x, double level) =>
        Vec.Build(x.Length, j => Math.Abs(x[j]) <= level && domain.AllowsZero(j) ? 0 : x[j]);
}
