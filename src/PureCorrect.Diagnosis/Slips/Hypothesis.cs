using PureCorrect.Diagnosis.Edits;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Slips;

/// <summary>The guess that a slip was made, scored by how much more usual the entry would be without it.</summary>
/// <param name="Slip">The slip, with the edit that undoes it.</param>
/// <param name="LikelihoodRatio">How many times more usual the corrected entry is among its peers.</param>
/// <param name="Score">That ratio times the prior chance of this slip at this entry. It orders all hypotheses.</param>
internal sealed record Hypothesis(Slip Slip, double LikelihoodRatio, double Score)
{
    /// <summary>
    /// The evidence is strong if a slip explains the entry this many times better than intent does, before the rarity
    /// of slips is counted.
    /// </summary>
    private const double StrongOdds = 5;
    private const double GlaringOdds = 100;

    /// <summary>Below these odds, a plain move of a side is the better advice.</summary>
    private const double PlausibleOdds = 0.15;

    /// <summary>An edit that makes an entry this much less usual undoes no slip.</summary>
    private const double LeastRatio = 0.2;

    /// <summary>
    /// Few people write a row that can never bind, so an edit that leaves one is this much less likely.
    /// </summary>
    private const double RedundantShare = 0.05;

    public bool LeavesRowRedundant { get; init; }

    public bool IsStrong => !LeavesRowRedundant && LikelihoodRatio * Slip.Chance >= StrongOdds;

    public bool IsGlaring => !LeavesRowRedundant && LikelihoodRatio * Slip.Chance >= GlaringOdds;

    public bool IsPlausible => !LeavesRowRedundant && LikelihoodRatio * Slip.Chance >= PlausibleOdds;

    /// <summary>Scores those slips at an entry whose edits pass a test.</summary>
    public static IEnumerable<Hypothesis> At(Entry entry, PeerGroups peers, Func<Edit, bool> mayHelp)
    {
        var slips = (entry.Kind == EntryKind.Sense ? Slip.OfSense(entry) : Slip.OfNumber(entry))
            .Where(slip => mayHelp(slip.Edit))
            .ToList();
        if (slips.Count == 0 && entry.Kind is EntryKind.Coefficient or EntryKind.Sense)
        {
            return [];
        }

        var groups = peers.Of(entry);
        var densities = groups.Select(group => new PeerDensity(group)).ToList();
        double Chance(Sense sense, double value) =>
            entry.Kind == EntryKind.Sense ? PeerDensity.Chance(groups, sense) : PeerDensity.Chance(densities, value);

        var asTyped = Chance(entry.Sense, entry.Value);
        var outliers = UsualValues(entry, groups)
            .Select(usual => Slip.OfOutlier(entry, usual))
            .Where(slip => mayHelp(slip.Edit));

        // Some swap of digits helps almost any number, so one counts only where the number is odd.
        // A slip is as likely to be of one kind as of another, and then falls on any entry of that kind.
        return from slip in slips.Concat(outliers)
            let isRedundant = slip.LeavesRowRedundant(peers.System)
            let ratio = (isRedundant ? RedundantShare : 1) * Chance(slip.Change.Sense, slip.Change.Value) / asTyped
            where ratio >= LeastRatio && (slip.Kind != SlipKind.Digits || Oddity.Of(slip, groups) is not null)
            select new Hypothesis(slip, ratio, ratio * slip.Chance / Math.Max(1, peers.CountOf(entry.Kind)))
            {
                LeavesRowRedundant = isRedundant,
            };
    }

    /// <summary>
    /// Gives the numbers that more than half of some group have. Many rows balance to zero by design, so for zero all
    /// must agree.
    /// </summary>
    private static IEnumerable<double> UsualValues(Entry entry, ValueList<PeerGroup> groups) =>
        (
            from peerGroup in groups
            where entry.Kind != EntryKind.Sense
            from tally in peerGroup.Peers.CountBy(peer => peer.Value)
            where tally.Value >= 2 && 2 * tally.Value > peerGroup.Peers.Count && tally.Key != entry.Value
            where tally.Key != 0 || tally.Value == peerGroup.Peers.Count
            select tally.Key
        ).Distinct();
}
