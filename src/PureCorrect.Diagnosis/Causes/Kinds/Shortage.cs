using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Diagnosis.Verdicts;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Kinds;

/// <summary>
/// There is not enough. The edit scales some demands down, or some supplies up, by the least factor that will do.
/// </summary>
internal sealed record Shortage(Slice Slice, ValueList<Entry> Companions, double Factor)
    : Scaling(Slice, Companions, Factor)
{
    /// <summary>A change is known to this many digits, and is rounded outward to these.</summary>
    private const int TrustedDigits = 9;
    private const int ShownDigits = 3;

    /// <summary>The share of the work that is left for one factor.</summary>
    private const double FactorShare = 0.15;

    /// <summary>A wrong statement seldom misses by less than this factor.</summary>
    private const double NearFactor = 1.2;

    /// <summary>A gap that passes these factors is less and less likely to be real.</summary>
    private static readonly double[] Steps = [2.2, 4, 10, 100];

    public override CauseKind Kind =>
        (IsOdd, Slice.Entries.Count) switch
        {
            (false, _) => CauseKind.Shortage,
            (true, 1) => CauseKind.Value,
            _ => CauseKind.Scale,
        };

    /// <summary>
    /// Gets a value indicating whether the numbers stand apart from their siblings, and so are not sound.
    /// </summary>
    public bool IsOdd => Clues.Contains(Clue.ShortWhereOdd);

    public bool IsDemand => Factor < 1;

    /// <summary>Gets a value indicating whether it is known only that no smaller change will do.</summary>
    public bool IsOnlyNecessary { get; private init; }

    public static IEnumerable<Candidate> In(Inquiry inquiry, Solver solver) =>
        from series in inquiry.Sides.Concat(inquiry.Bounds)
        where series.First.Row >= 0 || !inquiry.Structure.IsBinary(series.First.Column)
        from signed in series.BySign()
        from slice in inquiry.SlicesOf(signed)
        where
            slice.Kind is SliceKind.Whole or SliceKind.SameValue
            || slice.StandsApart
            || slice.Entries.All(inquiry.IsInConflict)
        from isDemand in Roles(signed.First)
        where slice.StandsApart || !inquiry.AreCrossings
        let shortage = Least(inquiry, slice, [], isDemand, solver)
            ?? (inquiry.CanSolve ? WithCompanions(inquiry, slice, isDemand, solver) : null)
        where shortage is not null
        select shortage;

    private static Shortage? WithCompanions(Inquiry inquiry, Slice slice, bool isDemand, Solver solver)
    {
        ValueList<Entry> companions =
        [
            .. inquiry
                .Parameters.Companions(slice)
                .Where(entry => entry.Kind != EntryKind.Coefficient && Roles(entry).Contains(isDemand)),
        ];
        return companions.Count > 0 ? Least(inquiry, slice, companions, isDemand, solver) : null;
    }

    /// <summary>
    /// A limit that zero does not meet is a demand, and any other a supply. An equation may be either.
    /// </summary>
    private static bool[] Roles(Entry limit) =>
        limit.Sense == Sense.Equal ? [true, false] : [(limit.Sense == Sense.AtLeast) == (limit.Value > 0)];

    /// <summary>Where the scope is too large to solve, the factor is the least that the rays leave open.</summary>
    private static Shortage? Least(
        Inquiry inquiry,
        Slice slice,
        ValueList<Entry> companions,
        bool isDemand,
        Solver solver
    )
    {
        var utmost = new Shortage(slice, companions, isDemand ? 0 : LeastFactor.Largest);
        if (inquiry.CanSolve && !inquiry.MayHelp(utmost))
        {
            return null;
        }

        var least = inquiry.CanSolve
            ? LeastFactor.Of(inquiry.Scope, utmost.Entries, isDemand, solver.Share(FactorShare))
            : LeastFactor.ByRays(inquiry.Sample, utmost.Entries, isDemand);
        if (least is not { } factor)
        {
            return null;
        }

        // Where equations must add up, no rounded factor will do.
        var rounded = utmost with { Factor = Rounded(factor, slice.Sizes!) };
        var mustBeExact =
            utmost.Entries.Any(entry => entry.Sense == Sense.Equal)
            && inquiry.CanSolve
            && inquiry.Trial.TryInFractions(inquiry.EditOf(rounded), solver).Verdict is Verdict.Infeasible;
        return new(slice, companions, mustBeExact ? factor : rounded.Factor)
        {
            Share = slice.Rest.Any(inquiry.IsInConflict) || !slice.Entries.All(inquiry.IsInConflict) ? slice.Share : 1,
            Clues = CluesOf(inquiry, slice, factor),
            IsOnlyNecessary = !inquiry.CanSolve,
        };
    }

    /// <summary>What is shown is rounded: the change of a single number, or else the factor's.</summary>
    private static double Rounded(double factor, Spread sizes)
    {
        var unit = sizes.Least == sizes.Largest ? sizes.Least : 1;
        var change = Digits.Rounded((factor - 1) * unit, TrustedDigits);
        return Math.Max(0, 1 + Digits.RoundedOutward(change, ShownDigits) / unit);
    }

    private static ValueList<Clue> CluesOf(Inquiry inquiry, Slice slice, double factor)
    {
        var (isDemand, ratio) = (factor < 1, Math.Max(factor, 1 / factor));
        var (all, first) = (slice.Series.Whole.Sizes!, slice.Series.First);
        return
        [
            .. Seen(
                (Clue.Shortage, true),
                (Clue.NearMiss, ratio < NearFactor),
                (Clue.ShortOfDemand, isDemand),
                (Clue.ShortInConflict, slice.Entries.All(inquiry.IsInConflict)),
                (Clue.ShortWhereOdd, slice.StandsApart && (slice.Sizes!.Median > slice.RestSizes!.Median) == isDemand),
                (Clue.ShortOfOneNumber, all.Least == all.Largest),
                (Clue.ShortOfConstant, all is { Least: 1, Largest: 1 } or { Least: 2, Largest: 2 }),
                (Clue.ShortBesideSwitch, first.Row >= 0 && new Idioms(inquiry.Structure, slice.Entries).HasSwitch)
            ),
            .. Steps.Where(step => ratio >= step).Select(_ => Clue.GapIsWide),
            .. Enumerable.Repeat(Clue.ShortOfManyNumbers, (int)Math.Log10(slice.Sizes!.Variety)),
        ];
    }
}
