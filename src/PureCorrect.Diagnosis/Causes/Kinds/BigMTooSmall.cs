using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Kinds;

/// <summary>
/// The number that lets a variable of 0 or 1 turn a row off is too small. Statements that share it are blamed together.
/// </summary>
internal sealed record BigMTooSmall(ValueList<Entry> Entries, double Factor) : Candidate(Entries)
{
    /// <summary>From this size on, a power of ten was picked to be large and is no measured limit.</summary>
    private const double RoundM = 100;

    private static readonly double[] Factors = [10, 1000, 1e6];

    public override CauseKind Kind => CauseKind.BigM;

    public static IEnumerable<Candidate> In(Inquiry inquiry) =>
        inquiry
            .Terms.Where(term => IsSwitch(inquiry.Structure, term))
            .Select(term => Sharing(inquiry.Structure, term))
            .Concat(SharedByStatements(inquiry))
            .Distinct()
            .SelectMany(entries => Factors.Select(factor => Of(inquiry, entries, factor)));

    /// <summary>Tells whether a term is one variable of 0 or 1 in each of some inequalities, times a number.</summary>
    public static bool IsSwitch(ModelStructure structure, Series term) =>
        term.Entries.All(entry => CanSwitch(structure, entry))
        && term.Entries.Any(entry => Math.Abs(entry.Value) != 1)
        && term.Entries.DistinctBy(entry => entry.Row).Count() == term.Entries.Count;

    /// <summary>The row stays as it is while it is on. If it is on at 1, the side has to grow with M.</summary>
    protected override IEnumerable<Change> ChangesOf(IEnumerable<Entry> entries, LinearSystem system) =>
        entries.SelectMany(entry =>
            Entry
                .Sides(system, entry.Row)
                .Where(side => (side.Sense == Sense.AtMost) == (entry.Value > 0))
                .Select(side => Change.To(side, side.Value + (Factor - 1) * entry.Value))
                .Prepend(Change.To(entry, Factor * entry.Value))
        );

    private static bool CanSwitch(ModelStructure structure, Entry entry) =>
        structure.IsBinary(entry.Column)
        && !structure.IsProtected(entry.Row)
        && Entry.Sides(structure.Model.System, entry.Row).ToList() is [{ Sense: not Sense.Equal }];

    private static ValueList<Entry> Sharing(ModelStructure structure, Series term)
    {
        var size = Math.Abs(term.First.Value);
        if (term.Entries.Any(entry => Math.Abs(entry.Value) != size))
        {
            return term.Entries;
        }

        return
        [
            .. structure
                .Model.System.Matrix.Entries()
                .Where(entry => Math.Abs(entry.Value) == size)
                .Select(entry => Entry.Coefficient(entry.Row, entry.Column, entry.Value))
                .Where(entry => CanSwitch(structure, entry))
                .DistinctBy(entry => entry.Row),
        ];
    }

    /// <summary>Where the conflicts lie in different statements, no term of one has a part in them all.</summary>
    private static IEnumerable<ValueList<Entry>> SharedByStatements(Inquiry inquiry) =>
        inquiry
            .Sample[0]
            .Rows.SelectMany(row => Entry.Coefficients(inquiry.System, row))
            .Where(entry => Math.Abs(entry.Value) != 1 && CanSwitch(inquiry.Structure, entry))
            .Take(1)
            .Select(entry => Sharing(inquiry.Structure, new([entry])))
            .Where(entries => entries.Count > 1 && inquiry.MeetEvery(entries));

    private static BigMTooSmall Of(Inquiry inquiry, ValueList<Entry> entries, double factor)
    {
        var sizes = Spread.Of(entries)!;
        return new(entries, factor)
        {
            Clues = Seen(
                (Clue.BigM, true),
                (Clue.OneMForAll, entries.Count > 1 && sizes.Least == sizes.Largest),
                (
                    Clue.MIsPowerOfTen,
                    sizes.Least == sizes.Largest && sizes.Least >= RoundM && double.IsInteger(Math.Log10(sizes.Least))
                ),
                (Clue.MBelowOne, sizes.Largest < 1),
                (Clue.MFarLarger, factor > Factors[0]),
                (Clue.MFarLarger, factor > Factors[1]),
                (Clue.MIsMinimum, IsLeastAmount(inquiry.System, entries[0]))
            ),
        };
    }

    /// <summary>In x >= 30 y, with no constant, the number is the least that may be made and no big M.</summary>
    private static bool IsLeastAmount(LinearSystem system, Entry entry) =>
        Entry.Sides(system, entry.Row).Single() is { Value: 0 } side
        && (side.Sense == Sense.AtMost) == (entry.Value > 0);
}
