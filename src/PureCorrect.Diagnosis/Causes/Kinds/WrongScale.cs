using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Kinds;

/// <summary>Some sides, bounds or coefficients are wrong by one factor, as when they come in other units.</summary>
internal sealed record WrongScale(Slice Slice, ValueList<Entry> Companions, double Factor)
    : Scaling(Slice, Companions, Factor)
{
    /// <summary>Numbers are far from the model's others from this many powers of ten on.</summary>
    private const double FarDecades = 1;

    /// <summary>
    /// Kilo and mega, per cent and a lost zero. A rate or a yield may also be plain wrong; a limit that is, is a
    /// shortage.
    /// </summary>
    private static readonly (double Factor, Clue Clue)[] Factors =
    [
        (1e3, Clue.ScaleByThousand),
        (1e6, Clue.ScaleByOtherPower),
        (100, Clue.ScaleByOtherPower),
        (10, Clue.ScaleByOtherPower),
        (2, Clue.ScaleByTwo),
    ];

    public override CauseKind Kind => CauseKind.Scale;

    public static IEnumerable<Candidate> In(Inquiry inquiry) =>
        from series in inquiry.Sides.Concat(inquiry.Bounds).Concat(inquiry.Terms)
        where series.Entries.Any(entry => entry.Value != 0) && !IsStructural(inquiry.Structure, series)
        from slice in inquiry.SlicesOf(series.Nonzero())
        where slice.Entries.Count > 1 || (slice.Kind == SliceKind.Whole && !inquiry.AreCrossings)
        from candidate in Of(slice, inquiry.Parameters)
        select candidate;

    /// <summary>The 1 of a plain sum, and of a variable that is 0 or 1, has no unit.</summary>
    private static bool IsStructural(ModelStructure structure, Series series) =>
        series.First.Kind == EntryKind.Coefficient
            ? series.Entries.All(entry => Math.Abs(entry.Value) == 1)
            : series.First.Kind == EntryKind.Bound && structure.IsBinary(series.First.Column);

    private static IEnumerable<Candidate> Of(Slice slice, Parameters parameters)
    {
        if (slice.Sizes is not { } own)
        {
            return [];
        }

        var rest = slice.RestSizes;
        var others = rest ?? parameters.SizesBeside(slice.Series);
        var companions = parameters.Companions(slice);
        IEnumerable<Candidate> By(double factor, Clue kind)
        {
            var after = own.Times(factor);
            var gain = own.DecadesFrom(others) - after.DecadesFrom(others);
            var clues = Seen(
                (kind, true),
                (Clue.ScaleOfTerm, slice.Series.First.Kind == EntryKind.Coefficient),
                (Clue.SizeUnlikeRest, slice.StandsApart && after.DecadesFrom(others) == 0),
                (Clue.SizeUnlikeModel, !slice.StandsApart && gain >= FarDecades),
                (Clue.LeavesItsPeers, rest is null ? gain <= -FarDecades : gain < 0),
                (Clue.BecomesOne, Digits.Rounded(after.Least, TypedDigits) == 1 && own.Least == own.Largest),
                (Clue.WasOne, own.Least == 1 && own.Largest == 1)
            );
            return new[] { [], companions }
                .Distinct()
                .Select(linked => new WrongScale(slice, linked, factor) { Share = slice.Share, Clues = clues });
        }

        var suggested = slice.StandsApart
            ? Digits.Rounded(Math.Max(others.Median / own.Median, own.Median / others.Median), 1)
            : Factors[0].Factor;
        return Factors
            .Append((Factor: suggested, Clue: Clue.ScaleByOtherPower))
            .Where(known => known.Clue != Clue.ScaleByTwo || slice.Series.First.Kind == EntryKind.Coefficient)
            .DistinctBy(known => known.Factor)
            .SelectMany(known => By(known.Factor, known.Clue).Concat(By(1 / known.Factor, known.Clue)));
    }
}
