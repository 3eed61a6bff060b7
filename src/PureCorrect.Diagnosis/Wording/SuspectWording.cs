using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Slips;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;
using static PureCorrect.Diagnosis.Wording.Phrases;

namespace PureCorrect.Diagnosis.Wording;

/// <summary>Puts a cause of one change in words. Each sentence states only what can be read off the model.</summary>
internal sealed record SuspectWording(Names Names)
{
    private const int SiblingLimit = 24;

    private ModelStructure Structure => Names.Structure;

    public Suspect Of(SingleChange cause)
    {
        var change = cause.Edit.Changes.Single();
        var entry = change.Entry;
        return new((SuspectKind)entry.Kind)
        {
            Row = entry.Row < 0 ? null : entry.Row,
            Variable = entry.Column < 0 ? null : entry.Column,
            Before = entry.Value,
            After = change.Value,
            SenseBefore = entry.Sense,
            SenseAfter = change.Sense,
            Conflict = cause.Conflict,
            FixesAll = cause.FixesAll == true,
            LeavesConflict = cause.FixesAll == false,
            StandsOut = cause.StandsOut,
            Why = $"{Named(entry)} {Evidence(cause, change)}.",
            Remedy = Remedy(cause.Hypothesis?.Slip.Kind, change),
            Siblings = entry.Kind == EntryKind.Sense ? [] : Siblings(entry, cause.Peers?.Peers ?? []),
        };
    }

    private static string Remedy(SlipKind? kind, Change change)
    {
        var (before, after) = (change.Entry.Value, change.Value);
        return kind switch
        {
            SlipKind.Scale when after / before > 1 =>
                $"Multiplying it by {Factor(after / before)}, to {Number(after)},",
            SlipKind.Scale => $"Dividing it by {Factor(before / after)}, to {Number(after)},",
            SlipKind.Sense => $"Changing its {Symbol(change.Entry.Sense)} to {Symbol(change.Sense)}",
            _ => $"Changing it from {Number(before)} to {Number(after)}",
        };
    }

    private static string Guess(SlipKind kind) =>
        kind switch
        {
            SlipKind.Scale => "may be off by a power of ten",
            SlipKind.Sign => "may have the wrong sign",
            SlipKind.Digits => "may have two digits swapped",
            SlipKind.Sense => "may point the wrong way",
            _ => "may be mistyped",
        };

    private static string SignOf(double value) => value < 0 ? "negative" : "positive";

    private static string Factor(double ratio) => Number(Digits.Rounded(ratio, 1));

    private string Evidence(SingleChange cause, Change change) =>
        (cause.Hypothesis?.Slip.Kind, cause.Oddity) switch
        {
            (null, _) => "shows no sign of a slip, but a move of "
                + $"{Number(Math.Abs(change.Value - change.Entry.Value))} is enough",
            ({ } kind, null) => Guess(kind),
            ({ } kind, { } oddity) => Difference(kind, change, oddity),
        };

    private string Difference(SlipKind kind, Change change, Oddity oddity)
    {
        var (before, after) = (change.Entry.Value, change.Value);
        var (count, peers) = (oddity.Group.Peers.Count, PeerPhrase(oddity.Group, change.Entry));
        var most = oddity.Agreeing == count ? peers : $"{Number(oddity.Agreeing)} of {peers}";
        var direction = Math.Abs(after) > Math.Abs(before) ? "smaller" : "larger";
        return kind switch
        {
            SlipKind.Sense => $"has {Symbol(change.Entry.Sense)}, while {most} have {Symbol(change.Sense)}",
            SlipKind.Sign => $"is {SignOf(before)}, while {most} are {SignOf(after)}",
            SlipKind.Scale => $"is about {Factor(oddity.Factor)} times {direction} than {peers}",
            SlipKind.Digits => $"is {Number(before)}, outside the range of {peers}, and may have two digits swapped",
            _ => $"is {Number(before)}, while {most} are {Number(after)}",
        };
    }

    /// <summary>Peers are "the other" ones only if they are all the rest of a family.</summary>
    private string PeerPhrase(PeerGroup group, Entry entry)
    {
        var families = entry.Row >= 0 ? Structure.Rows : Structure.Variables;
        var isRest =
            group.Kind == PeerKind.SameFamily
            && entry.Kind != EntryKind.Coefficient
            && group.Peers.Count + 1 == families.SizeOf(families.FamilyOf(entry.Owner));
        var (noun, place) = (entry.Kind, group.Kind) switch
        {
            (EntryKind.Bound, PeerKind.SameFamily) when !families.IsNumbered(entry.Owner) => (
                Subject.BoundWord(entry.Sense),
                $" of {families.StemOf(entry.Owner)}"
            ),
            (EntryKind.Bound, _) => (Subject.BoundWord(entry.Sense), string.Empty),
            (EntryKind.Coefficient, PeerKind.SameLine) => ("coefficient", " of its row and its variable"),
            (EntryKind.Coefficient, _) => ("coefficient", " in the same role"),
            (_, PeerKind.SameFamily) when families.IsNumbered(entry.Owner) => ("row", " of its shape"),
            (_, PeerKind.SameFamily) => ($"{families.StemOf(entry.Owner)} row", string.Empty),
            _ => ("row", " with the same coefficients"),
        };
        return (group.Peers.Count, isRest) switch
        {
            (1, true) => $"the other {noun}{place}",
            (1, false) => $"the nearest {noun}{place}",
            (var count, true) => $"the other {Count(count, noun)}{place}",
            var (count, _) => $"{Count(count, $"nearby {noun}")}{place}",
        };
    }

    private string Named(Entry entry) =>
        entry.Kind switch
        {
            EntryKind.Coefficient => $"The coefficient of {Names.Entry(entry)}",
            EntryKind.Bound => $"The {Subject.BoundWord(entry.Sense)} of {Names.Entry(entry)}",
            _ => Names.Row(entry.Row),
        };

    private ValueList<Sibling> Siblings(Entry entry, ValueList<Entry> peers) =>
        [
            .. peers
                .Distinct()
                .OrderBy(peer => (Math.Abs(peer.Row - entry.Row), Math.Abs(peer.Column - entry.Column)))
                .Take(SiblingLimit)
                .Append(entry)
                .OrderBy(peer => (peer.Row, peer.Column))
                .Select(peer => new Sibling(Names.Entry(peer), peer.Value, peer == entry)),
        ];
}
