using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Kinds;

/// <summary>A term, or some sides or bounds, have the wrong sign.</summary>
/// <param name="Slice">The numbers.</param>
/// <param name="IsComplement">
/// Whether the term was written as M (1 - y), so that its sign is in the row's side too.
/// </param>
internal sealed record WrongSign(Slice Slice, bool IsComplement) : Candidate(Slice.Entries)
{
    public override CauseKind Kind => CauseKind.Sign;

    public static IEnumerable<Candidate> In(Inquiry inquiry) => [.. OfTerms(inquiry), .. OfLimits(inquiry)];

    protected override IEnumerable<Change> ChangesOf(IEnumerable<Entry> entries, LinearSystem system) =>
        entries.SelectMany(entry =>
            (IsComplement ? Entry.Sides(system, entry.Row) : [])
                .Select(side => Change.To(side, side.Value - 2 * entry.Value))
                .Prepend(Change.To(entry, -entry.Value))
        );

    private static IEnumerable<Candidate> OfTerms(Inquiry inquiry) =>
        from term in inquiry.Terms
        let idioms = new Idioms(inquiry.Structure, [.. inquiry.SidesAt(term.Entries)])
        where !idioms.HasOneVariable || inquiry.Structure.IsBinary(term.First.Column)
        let isSwitch = idioms.HasSwitch && BigMTooSmall.IsSwitch(inquiry.Structure, term)
        from isComplement in (bool[])[false, true]
        where isSwitch || !isComplement
        select new WrongSign(term.Whole, isComplement)
        {
            Clues = Seen(
                (Clue.SignOfTerm, true),
                (Clue.SignInSum, !idioms.HasBothSigns && !idioms.HasZeroSides),
                (Clue.SignInEquation, inquiry.SidesAt([term.First]).Any(side => side.Sense == Sense.Equal))
            ),
        };

    private static IEnumerable<Candidate> OfLimits(Inquiry inquiry) =>
        from series in inquiry.Sides.Concat(inquiry.Bounds)
        from slice in inquiry.SlicesOf(series)
        where slice.Entries.Count > 1 && slice.Entries.Any(entry => entry.Value != 0)
        let sign = Math.Sign(slice.Entries.First(entry => entry.Value != 0).Value)
        let rest = slice.Rest.Where(entry => entry.Value != 0).ToList()
        let isOdd = rest.Count > 1 && rest.TrueForAll(entry => sign * entry.Value < 0)
        where isOdd || slice.Kind == SliceKind.Whole
        select new WrongSign(slice, IsComplement: false)
        {
            Share = slice.Share,
            Clues = Seen(
                (Clue.SignOfLimits, true),
                (Clue.SignUnlikeRest, isOdd),
                (Clue.TurnsNegative, sign > 0 && !isOdd)
            ),
        };
}
