namespace PureCorrect.Diagnosis.Slips;

/// <summary>
/// A slip with its evidence. Gain is how many times more usual the new value is than the old, and Rank orders leads of
/// all kinds.
/// </summary>
internal sealed record Lead(Slip Slip, double Gain, double Rank)
{
    /// <summary>
    /// A number stands out if a slip explains it this many times better than intent does, before the rarity of slips is
    /// counted.
    /// </summary>
    private const double StandingOdds = 5;

    /// <summary>An edit that makes a number this much less usual undoes no slip.</summary>
    private const double LeastGain = 0.2;

    /// <summary>Below these odds, a plain move of a side is the better advice.</summary>
    private const double PlausibleOdds = 0.15;

    /// <summary>
    /// Few people write a row that can never bind, so an edit that leaves one is this much less likely.
    /// </summary>
    private const double IdleShare = 0.05;

    public bool LeavesRowIdle { get; init; }

    public bool StandsOut => !LeavesRowIdle && Gain * Slip.Chance >= StandingOdds;

    public bool IsPlausible => !LeavesRowIdle && Gain * Slip.Chance >= PlausibleOdds;

    /// <summary>Weighs those slips at a place that pass a test.</summary>
    public static IEnumerable<Lead> At(Place place, Circles circles, Func<Edit, bool> isOpen)
    {
        var slips = (place.Kind == SuspectKind.Sense ? Slip.OfSense(place) : Slip.OfNumber(place))
            .Where(slip => isOpen(slip.Edit))
            .ToList();
        if (slips.Count == 0 && place.Kind is SuspectKind.Coefficient or SuspectKind.Sense)
        {
            return [];
        }

        var around = circles.Around(place);
        var habits = around.ConvertAll(circle => new Habit(circle));
        double Chance(Sense sense, double value) =>
            place.Kind == SuspectKind.Sense ? Habit.Chance(around, sense) : Habit.Chance(habits, value);

        var asTyped = Chance(place.Sense, place.Value);
        var strays = Agreed(place, around).Select(usual => Slip.OfStray(place, usual)).Where(slip => isOpen(slip.Edit));

        // A slip is as likely to be of one kind as of another, and then falls on any place of that kind.
        return from slip in slips.Concat(strays)
            let isIdle = slip.Edit.LeavesRowIdle(circles.System)
            let gain = (isIdle ? IdleShare : 1) * Chance(slip.Edit.Sense, slip.Edit.Value) / asTyped
            where gain >= LeastGain
            select new Lead(slip, gain, gain * slip.Chance / Math.Max(1, circles.PlaceCounts[place.Kind]))
            {
                LeavesRowIdle = isIdle,
            };
    }

    /// <summary>
    /// Gives the numbers that more than half of some circle have. Many rows balance to zero by design, so for zero all
    /// must agree.
    /// </summary>
    private static IEnumerable<double> Agreed(Place place, List<Circle> circles) =>
        (
            from circle in circles
            where place.Kind != SuspectKind.Sense
            from tally in circle.Peers.CountBy(peer => peer.Value)
            where tally.Value >= 2 && 2 * tally.Value > circle.Peers.Count && tally.Key != place.Value
            where tally.Key != 0 || tally.Value == circle.Peers.Count
            select tally.Key
        ).Distinct();
}
