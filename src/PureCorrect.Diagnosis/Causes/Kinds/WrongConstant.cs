using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Kinds;

/// <summary>A constant that stands in every side of a statement is off by one.</summary>
internal sealed record WrongConstant(ValueList<Entry> Entries, double Step) : Candidate(Entries)
{
    public override CauseKind Kind => CauseKind.Shift;

    public static IEnumerable<Candidate> In(Inquiry inquiry) =>
        from sides in inquiry.Sides
        let idioms = new Idioms(inquiry.Structure, sides.Entries)
        let isUniform = sides.Entries.All(side => side.Value == sides.First.Value)
        from step in new[] { 1.0, -1.0 }
        let after = sides.First.Value + step
        select new WrongConstant(sides.Entries, step)
        {
            Clues = Seen(
                (Clue.OffByOne, true),
                (Clue.SidesAreData, !isUniform || !double.IsInteger(after)),
                (Clue.BecomesZero, isUniform && after == 0 && !idioms.ChoosesOne && !idioms.SetsChoice),
                (Clue.BecomesChoice, isUniform && after == 1 && idioms.Counts),
                (Clue.WasUsualSide, isUniform && sides.First.Value == (idioms.Counts ? 1 : 0))
            ),
        };

    protected override IEnumerable<Change> ChangesOf(IEnumerable<Entry> entries, LinearSystem system) =>
        entries.Select(side => Change.To(side, side.Value + Step));
}
