using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Kinds;

/// <summary>A statement was made for too many indices. The edit drops the extra rows.</summary>
internal sealed record ExtraRows(ValueList<Entry> Entries, Excess Excess) : Candidate(Entries)
{
    private const int IndexLimit = 4;

    public override CauseKind Kind => CauseKind.ExtraRows;

    public override bool IsStandIn => Excess == Excess.Pinning;

    public static IEnumerable<Candidate> In(Inquiry inquiry) =>
        inquiry.Sides.SelectMany(sides =>
            Pinning(inquiry, sides)
                .Concat(
                    Shorter(inquiry, sides)
                        .Concat(Diagonals(inquiry, sides))
                        .Concat(Ends(inquiry, sides))
                        .Where(extra => extra.Entries.Count > 0 && 2 * extra.Entries.Count < sides.Entries.Count)
                        .Where(extra => inquiry.MeetEvery(extra.Entries))
                        .DistinctBy(extra => extra.Entries)
                )
        );

    protected override IEnumerable<Change> ChangesOf(IEnumerable<Entry> entries, LinearSystem system) =>
        entries.SelectMany(Change.Removing);

    private static ExtraRows Of(Series sides, Func<Entry, bool> isExtra, Excess excess, Clue clue) =>
        new([.. sides.Entries.Where(isExtra)], excess) { Clues = [clue] };

    private static IEnumerable<int> Places(Families rows, Series sides) =>
        Enumerable.Range(0, Math.Min(IndexLimit, rows.IndexCount(sides.First.Row)));

    private static IEnumerable<ExtraRows> Ends(Inquiry inquiry, Series sides)
    {
        var rows = inquiry.Structure.Rows;
        ExtraRows At(int place, Entry end, Excess excess) =>
            Of(
                sides,
                side => rows.IndexAt(side.Row, place).SequenceEqual(rows.IndexAt(end.Row, place)),
                excess,
                Clue.ExtraAtEnd
            );

        // Only a number has a first and a last value. Some tools sort numbers as text.
        return from place in Places(rows, sides)
            where int.TryParse(rows.IndexAt(sides.First.Row, place), out _)
            let inOrder = sides.Entries.OrderBy(side =>
                int.TryParse(rows.IndexAt(side.Row, place), out var at) ? at : 0
            )
            from extra in new[] { At(place, inOrder.First(), Excess.First), At(place, inOrder.Last(), Excess.Last) }
            select extra;
    }

    private static IEnumerable<ExtraRows> Diagonals(Inquiry inquiry, Series sides)
    {
        var rows = inquiry.Structure.Rows;
        return from place in Places(rows, sides)
            from other in Enumerable.Range(0, place)
            select Of(
                sides,
                side => rows.IndexAt(side.Row, place).SequenceEqual(rows.IndexAt(side.Row, other)),
                Excess.Diagonal,
                Clue.ExtraDiagonal
            );
    }

    /// <summary>Where two indices meet, terms cancel. So a row that should not be there is often shorter.</summary>
    private static IEnumerable<ExtraRows> Shorter(Inquiry inquiry, Series sides)
    {
        int Length(Entry side) => inquiry.System.Matrix.Nonzeros(side.Row).Count();
        var usual = sides.Entries.CountBy(Length).MaxBy(tally => tally.Value).Key;
        var extra = Of(sides, side => Length(side) < usual, Excess.Shorter, Clue.ExtraShorter);

        // The rows at the ends of an index are often shorter on purpose.
        var isLone = extra.Entries.All(side => Length(side) <= 1 && side != sides.First && side != sides.Entries[^1]);
        return [extra with { Clues = [.. extra.Clues, .. Seen((Clue.ExtraIsLone, isLone))] }];
    }

    private static IEnumerable<ExtraRows> Pinning(Inquiry inquiry, Series sides)
    {
        var system = inquiry.System;
        bool Pins(Entry side) =>
            side.Value == 0
            && Entry.Coefficients(system, side.Row).ToList() is [var only]
            && (side.Sense == Sense.Equal || (side.Sense == Sense.AtMost) == (only.Value > 0));
        var pinning = Of(sides, Pins, Excess.Pinning, Clue.ExtraPinning);
        if (pinning.Entries.Count == 0 || !inquiry.MeetEvery(pinning.Entries))
        {
            return [];
        }

        var column = system.Matrix.Nonzeros(pinning.Entries[0].Row).Single().Column;
        var pinsAll = inquiry.Symptoms.Pinned.Contains(inquiry.Structure.Variables.FamilyOf(column));
        return [pinning with { Clues = [.. pinning.Clues, .. Seen((Clue.PinsWholeFamily, pinsAll))] }];
    }
}
