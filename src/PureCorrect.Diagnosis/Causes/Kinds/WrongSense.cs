using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Kinds;

/// <summary>A statement points the wrong way, or is an equation where a limit was meant.</summary>
internal sealed record WrongSense(ValueList<Entry> Entries, Sense Meant) : Candidate(Entries)
{
    public override CauseKind Kind => CauseKind.Sense;

    public static IEnumerable<Candidate> In(Inquiry inquiry) =>
        from sides in inquiry.Sides
        let idioms = new Idioms(inquiry.Structure, sides.Entries)
        where Entry.Sides(inquiry.System, sides.First.Row).Count() == 1
        from meant in new[] { Sense.AtMost, Sense.AtLeast }
        where meant != sides.First.Sense
        select new WrongSense(sides.Entries, meant)
        {
            Clues =
            [
                .. sides.First.Sense == Sense.Equal ? OfEquations(inquiry, sides, idioms) : OfLimits(idioms),
                .. inquiry.ReachIn(sides),
                .. Seen(
                    (Clue.NameAgrees, idioms.NamedSense == meant),
                    (Clue.NameDisagrees, idioms.NamedSense is { } named && named != meant)
                ),
            ],
        };

    protected override IEnumerable<Change> ChangesOf(IEnumerable<Entry> entries, LinearSystem system) =>
        entries.Select(side => new Change(side with { Kind = EntryKind.Sense }, Meant, side.Value));

    private static ValueList<Clue> OfLimits(Idioms idioms) =>
        Seen((Clue.ReversedSense, true), (Clue.ReversedLink, idioms.HasBothSigns && idioms.HasZeroSides));

    private static ValueList<Clue> OfEquations(Inquiry inquiry, Series sides, Idioms idioms)
    {
        var variableCount = sides
            .Entries.SelectMany(side => inquiry.System.Matrix.Nonzeros(side.Row))
            .DistinctBy(entry => entry.Column)
            .Take(sides.Entries.Count)
            .Count();
        return Seen(
            (Clue.EquationForLimit, true),
            (Clue.Overdetermined, variableCount < sides.Entries.Count),
            (Clue.EquationSharesVariable, SharesVariable(inquiry, sides)),
            (Clue.SwitchedEquation, idioms.HasSwitch),
            (Clue.EquationFixesData, !idioms.HasBothSigns && !idioms.HasZeroSides && !idioms.Counts),
            (Clue.EquationChoosesOne, idioms.ChoosesOne),
            (Clue.EquationBalances, idioms.HasBothSigns && idioms.HasZeroSides && !idioms.HasSwitch),
            (Clue.EquationCarriesOver, idioms.CarriesOver && !idioms.HasSwitch)
        );
    }

    /// <summary>Tells whether one variable stands against many rows, as a capacity or a maximum does.</summary>
    private static bool SharesVariable(Inquiry inquiry, Series sides) =>
        sides.Entries.Count > 2
        && sides
            .Entries.SelectMany(side => Entry.Coefficients(inquiry.System, side.Row))
            .GroupBy(term => inquiry.Structure.Variables.FamilyOf(term.Column))
            .Any(term =>
                term.Count() == sides.Entries.Count
                && 2 * term.DistinctBy(entry => entry.Column).Count() <= sides.Entries.Count
                && term.DistinctBy(entry => (entry.Column, entry.Value)).Count()
                    == term.DistinctBy(entry => entry.Column).Count()
            );
}
