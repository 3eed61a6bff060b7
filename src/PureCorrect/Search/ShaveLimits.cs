using PureCorrect.Audit;

namespace PureCorrect.Search;

/// <summary>How far a region may be shaved.</summary>
internal readonly struct ShaveLimits(SearchSpace space, Region region)
{
    /// <summary>Each shave is a level of the tree, and some are left for the splits.</summary>
    private const int DepthLimit = TreeForm.DepthLimit - 1000;

    /// <summary>A side is left this wide beside its ends, or its chord would drown in rounding.</summary>
    private const double LeastWidth = 1e-5;

    /// <summary>
    /// A variable that is forced to zero would be shaved for ever, so it keeps this share of the radius.
    /// </summary>
    private const double LeastRadiusShare = 1e-9;

    private readonly double narrowest =
        LeastRadiusShare * Math.Sqrt(Math.Min(space.Model.Domain.Gamma, region.Widths.SquaredNorm()));

    /// <summary>Gets how many more shaves the region may take.</summary>
    public int Count { get; } = DepthLimit - region.Depth;

    /// <summary>Gives the least width that a side must keep.</summary>
    public double Width(double lower, double upper) => Math.Max(narrowest, LeastWidth * Math.Max(-lower, upper));
}
