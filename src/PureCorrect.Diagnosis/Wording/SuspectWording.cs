using PureCorrect.Diagnosis.Causes;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;
using static PureCorrect.Diagnosis.Wording.Phrases;

namespace PureCorrect.Diagnosis.Wording;

/// <summary>Puts a cause of one change in words. Each sentence states only what can be read off the model.</summary>
internal sealed record SuspectWording(ModelStructure Structure)
{
    private const int SiblingLimit = 24;
    private const int ShownDigits = 7;

    public Suspect Of(Cause cause)
    {
        var change = cause.Edit.Changes.Single();
        var entry = change.Entry;
        return new(entry.Kind)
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
            Why = $"{Subject(entry)} {Evidence(cause, change)}.",
            Remedy = Remedy(cause.Hypothesis?.Slip.Kind, change),
            Siblings = entry.Kind == SuspectKind.Sense ? [] : Siblings(entry, cause.Peers?.Peers ?? []),
        };
    }

    private static string Remedy(SlipKind? kind, Change change)
    {
        var (before, after) = (change.Entry.Value, change.Value);
        return kind switch
        {
            SlipKind.Scale when after / before > 1 =>
                $"Multiplying it by {Number(after / before, 1)}, to {Number(after)},",
            SlipKind.Scale => $"Dividing it by {Number(before / after, 1)}, to {Number(after)},",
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

    private static string BoundWord(Sense sense) =>
        sense switch
        {
            Sense.AtMost => "upper bound",
            Sense.AtLeast => "lower bound",
            _ => "fixed value",
        };

    private string Evidence(Cause cause, Change change) =>
        (cause.Hypothesis?.Slip.Kind, cause.Oddity) switch
        {
            (null, _) => "shows no sign of a slip, but a move of "
                + $"{Number(Math.Abs(change.Value - change.Entry.Value), ShownDigits)} is enough",
            ({ } kind, null) => Guess(kind),
            ({ } kind, { } oddity) => Difference(kind, change, oddity),
        };

    private string Difference(SlipKind kind, Change change, Oddity oddity)
    {
        var (before, after) = (change.Entry.Value, change.Value);
        var peers = GroupName(oddity.Group.Kind, change.Entry);
        var majority = $"while {oddity.Agreeing} of {oddity.Group.Peers.Count} other {peers}";
        var direction = Math.Abs(after) > Math.Abs(before) ? "smaller" : "larger";
        return kind switch
        {
            SlipKind.Sense when oddity.Agreeing == 1 => $"has {Symbol(change.Entry.Sense)}, unlike its only sibling",
            SlipKind.Sign when oddity.Agreeing == 1 => $"is {SignOf(before)}, unlike its only sibling",
            SlipKind.Sense => $"has {Symbol(change.Entry.Sense)}, {majority} have {Symbol(change.Sense)}",
            SlipKind.Sign => $"is {SignOf(before)}, {majority} are {SignOf(after)}",
            SlipKind.Scale => $"is about {Number(oddity.Factor, 1)} times {direction} than the other {peers}",
            SlipKind.Digits => $"is {Number(before)}, which with two digits swapped is more like the other {peers}",
            _ => $"is {Number(before)}, {majority} are {Number(after)}",
        };
    }

    private string GroupName(PeerKind kind, Entry entry) =>
        (entry.Kind, kind) switch
        {
            (SuspectKind.Bound, PeerKind.SameFamily) =>
                $"{BoundWord(entry.Sense)}s of {Structure.Variables.StemOf(entry.Column)}",
            (SuspectKind.Bound, _) => $"{BoundWord(entry.Sense)}s",
            (SuspectKind.Coefficient, PeerKind.SameFamily) =>
                $"coefficients of {Structure.Variables.StemOf(entry.Column)} "
                    + $"in {Structure.Rows.StemOf(entry.Row)} rows",
            (SuspectKind.Coefficient, PeerKind.SameLine) => "coefficients of its row and its variable",
            (SuspectKind.Coefficient, _) => "coefficients in the same role",
            (_, PeerKind.SameFamily) => $"{Structure.Rows.StemOf(entry.Row)} rows",
            _ => "rows with the same coefficients",
        };

    private string Subject(Entry entry) =>
        entry.Kind switch
        {
            SuspectKind.Coefficient => $"The coefficient of {Name(entry)}",
            SuspectKind.Bound => $"The {BoundWord(entry.Sense)} of {Name(entry)}",
            _ => Name(entry),
        };

    private string Name(Entry entry) =>
        entry.Kind switch
        {
            SuspectKind.Coefficient =>
                $"{Structure.Model.VariableNames[entry.Column]} in {Structure.Model.RowNames[entry.Row]}",
            SuspectKind.Bound => Structure.Model.VariableNames[entry.Column],
            _ => Structure.Model.RowNames[entry.Row],
        };

    private ValueList<Sibling> Siblings(Entry entry, ValueList<Entry> peers) =>
        [
            .. peers
                .Distinct()
                .OrderBy(peer => (Math.Abs(peer.Row - entry.Row), Math.Abs(peer.Column - entry.Column)))
                .Take(SiblingLimit)
                .Append(entry)
                .OrderBy(peer => (peer.Row, peer.Column))
                .Select(peer => new Sibling(Name(peer), peer.Value, peer == entry)),
        ];
}
