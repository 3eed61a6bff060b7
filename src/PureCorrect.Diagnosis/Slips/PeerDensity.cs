using System.Globalization;
using PureCorrect.Diagnosis.Edits;

namespace PureCorrect.Diagnosis.Slips;

/// <summary>
/// A kernel density estimate of what a number in a peer group usually is. It repeats one of its peers as often as they
/// repeat each other, and otherwise lies near one on a logarithmic scale. A group with few peers says little, so its
/// estimate is blended with that of the next wider group.
/// </summary>
internal sealed class PeerDensity
{
    /// <summary>A wider group counts as this many peers of a narrower one.</summary>
    private const double WiderWeight = 1.5;

    /// <summary>
    /// Three or more sides or bounds within a factor of three share a unit, and a wider group then counts for little.
    /// </summary>
    private const int TightCount = 3;
    private const double TightWidth = 0.48;
    private const double WiderWeightIfTight = 0.3;

    /// <summary>Even peers that never repeat leave this much chance of a repeat, counted in peers.</summary>
    private const double UnseenRepeats = 0.3;

    /// <summary>The bandwidth of the kernel shrinks with this power of the number of distinct peers.</summary>
    private const double Narrowing = 0.7;

    /// <summary>
    /// Bandwidths, in powers of ten: the least, what is added for a single peer, and that of the prior around 1.
    /// </summary>
    private const double LeastWidth = 0.04;
    private const double LoneWidth = 0.5;
    private const double WidthOfAll = 2;

    /// <summary>The share of all numbers that are zero, and of the others that are negative.</summary>
    private const double ZeroShare = 0.1;
    private const double NegativeShare = 0.25;

    private readonly double[] values;
    private readonly double[] sizes;
    private readonly double repeatShare;
    private readonly double width;
    private readonly double widerWeight;

    public PeerDensity(PeerGroup group)
    {
        Group = group;
        values = [.. group.Peers.Select(peer => peer.Value)];
        sizes = [.. values.Select(Size)];
        repeatShare = (values.Length - values.Distinct().Count() + UnseenRepeats) / (values.Length + 1);
        double[] distinct = [.. sizes.Where(double.IsFinite).Distinct().Order()];
        var spread = distinct.Length == 0 ? 0 : distinct[3 * distinct.Length / 4] - distinct[distinct.Length / 4];
        width = LeastWidth + (LoneWidth + spread) / Math.Max(1, Math.Pow(distinct.Length, Narrowing));
        widerWeight = IsTight() ? WiderWeightIfTight : WiderWeight;
    }

    public PeerGroup Group { get; }

    /// <summary>Gives the chance of a number where there are no peers.</summary>
    public static double Prior(double value) =>
        value == 0
            ? ZeroShare
            : (value < 0 ? NegativeShare : 1 - NegativeShare) * Kernel(Size(value), WidthOfAll) * Resolution(value);

    /// <summary>Gives the chance of a number by densities from the widest group to the narrowest.</summary>
    public static double Chance(IEnumerable<PeerDensity> densities, double value)
    {
        var resolution = value == 0 ? 0 : Resolution(value);
        return densities.Aggregate(Prior(value), (wider, density) =>
            Blend(density.Votes(value, resolution), density.values.Length, wider, density.widerWeight)
        );
    }

    public static double Chance(IEnumerable<PeerGroup> groups, Sense sense) =>
        groups.Aggregate(1.0 / 3, (wider, group) =>
            Blend(group.Peers.Count(peer => peer.Sense == sense), group.Peers.Count, wider, WiderWeight)
        );

    private static double Blend(double votes, int peerCount, double wider, double weight) =>
        (votes + weight * wider) / (peerCount + weight);

    private static double Size(double value) => Math.Log10(Math.Abs(value));

    /// <summary>Student's density with three degrees of freedom, whose tails allow for an honest outlier.</summary>
    private static double Kernel(double distance, double width)
    {
        var fall = 1 + distance * distance / (3 * width * width);
        return 2 / (Math.PI * Math.Sqrt(3) * width * fall * fall);
    }

    /// <summary>
    /// Turns a density into the chance of one number. A number of few digits stands for a wide stretch of the
    /// logarithmic scale, and about three counts of digits are likely.
    /// </summary>
    private static double Resolution(double value)
    {
        var digits = Math.Abs(value).ToString("E11", CultureInfo.InvariantCulture)[..13].TrimEnd('0').Length - 1;
        return Math.Pow(10, -digits) / 3;
    }

    private bool IsTight() =>
        Group is { Kind: not PeerKind.Any, Peers: [{ Kind: not EntryKind.Coefficient }, ..] }
        && values.Length >= TightCount
        && Array.TrueForAll(values, value => value * values[0] > 0)
        && sizes.Max() - sizes.Min() <= TightWidth;

    private double Votes(double value, double resolution)
    {
        var (size, repeats, near) = (Size(value), 0, 0.0);
        for (var k = 0; k < values.Length; k++)
        {
            repeats += values[k] == value ? 1 : 0;
            near += values[k] * value > 0 ? Kernel(size - sizes[k], width) : 0;
        }

        return repeatShare * repeats + (1 - repeatShare) * near * resolution;
    }
}
