using PureCorrect.Diagnosis.Edits;

namespace PureCorrect.Diagnosis.Slips;

/// <summary>How an entry differs from a peer group, in just the way that a slip would explain.</summary>
internal sealed record Oddity(PeerGroup Group)
{
    /// <summary>Sizes within this factor of each other are alike.</summary>
    private const double AlikeFactor = 2.5;

    /// <summary>Fewer peers than this share agree by chance.</summary>
    private const double MajorityShare = 0.65;

    /// <summary>Gets how many peers agree with the corrected sense, sign or value.</summary>
    public int Agreeing { get; init; }

    /// <summary>Gets how many times larger or smaller than its peers a number of the wrong size is.</summary>
    public double Factor { get; init; }

    /// <summary>
    /// Gives the oddity in the narrowest of the groups that shows one, or null. A single peer shows only a size.
    /// </summary>
    public static Oddity? Of(Slip slip, IEnumerable<PeerGroup> widestFirst) =>
        widestFirst
            .Reverse()
            .Where(group => group.Kind != PeerKind.Any && (group.Peers.Count > 1 || slip.Kind == SlipKind.Scale))
            .Select(group => In(group, slip))
            .FirstOrDefault(oddity => oddity is not null);

    private static Oddity? In(PeerGroup group, Slip slip)
    {
        var (before, after) = (slip.Change.Entry.Value, slip.Change.Value);
        Oddity? Majority(Func<Entry, bool> agrees) =>
            group.Peers.Count(agrees) is var count && count >= MajorityShare * group.Peers.Count
                ? new(group) { Agreeing = count }
                : null;
        double Distance(double value) => group.Peers.Min(peer => Math.Abs(peer.Value - value));
        bool IsOutside(double value) =>
            group.Peers.DistinctBy(peer => peer.Value.CompareTo(value)).Count() == 1 && Distance(value) > 0;

        return slip.Kind switch
        {
            SlipKind.Sense => Majority(peer => peer.Sense == slip.Change.Sense),
            SlipKind.Sign => Majority(peer => peer.Value * after > 0),
            SlipKind.Scale => OfSize(group, Math.Abs(before), Math.Abs(after)),
            SlipKind.Digits => IsOutside(before) && Distance(after) < Distance(before) ? new(group) : null,
            _ => Majority(peer => peer.Value == after),
        };
    }

    /// <summary>The factor is that of the slip where the peers roughly bear it out, and otherwise theirs.</summary>
    private static Oddity? OfSize(PeerGroup group, double before, double after)
    {
        var sizes = group.Peers.Select(peer => Math.Abs(peer.Value)).Where(size => size > 0).Order().ToList();
        var median = sizes.Count > 0 ? sizes[sizes.Count / 2] : before;
        var ratio = after > before ? median / before : before / median;
        var factor = Math.Max(after / before, before / after);
        var isBorneOut = ratio < AlikeFactor * factor && factor < AlikeFactor * ratio;
        return ratio > AlikeFactor ? new(group) { Factor = isBorneOut ? factor : ratio } : null;
    }
}
