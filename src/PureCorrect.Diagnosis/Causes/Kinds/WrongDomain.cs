using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Kinds;

/// <summary>
/// A family of variables is declared too narrowly. The entries are its integer marks, or the bounds that a declaration
/// such as "binary" or "not negative" gives.
/// </summary>
internal sealed record WrongDomain(ValueList<Entry> Entries) : Candidate(Entries)
{
    private const int FamilyLimit = 12;

    public override CauseKind Kind => CauseKind.Domain;

    public static IEnumerable<Candidate> In(Inquiry inquiry) => [.. OfWholeNumbers(inquiry), .. OfBounds(inquiry)];

    protected override IEnumerable<Change> ChangesOf(IEnumerable<Entry> entries, LinearSystem system) =>
        entries.Select(entry =>
            entry.Kind == EntryKind.Wholeness
                ? Change.To(entry, 0)
                : Change.Opening(entry, entry.Sense == Sense.AtLeast ? Sense.AtLeast : Sense.AtMost)
        );

    private static IEnumerable<Candidate> OfWholeNumbers(Inquiry inquiry)
    {
        var structure = inquiry.Structure;
        var columns = inquiry.Conflicts.All(conflict => conflict.NeedsWholeNumbers) ? inquiry.Columns : [];
        return from family in columns
                .Where(structure.IsWhole)
                .Select(structure.Variables.FamilyOf)
                .Distinct()
                .Take(FamilyLimit)
            let members = structure.Variables.Members(family).Where(structure.IsWhole).ToHashSet()
            select new WrongDomain([.. members.Select(column => Entry.Wholeness(column, isWhole: true))])
            {
                Clues = Seen(
                    (Clue.WholeForFraction, true),
                    (Clue.WholeIsChoice, members.All(structure.IsBinary)),
                    (Clue.WholeMeetsFractions, StandsAmongFractions(inquiry, members))
                ),
            };
    }

    /// <summary>Tells whether an equation of a conflict sets some whole variables against fractional data.</summary>
    private static bool StandsAmongFractions(Inquiry inquiry, HashSet<int> columns) =>
        inquiry
            .Sample.SelectMany(conflict => conflict.Rows)
            .Where(row => inquiry.System.RowLower[row] == inquiry.System.RowUpper[row])
            .Where(row => inquiry.System.Matrix.Nonzeros(row).Any(entry => columns.Contains(entry.Column)))
            .SelectMany(row => Entry.Coefficients(inquiry.System, row).Concat(Entry.Sides(inquiry.System, row)))
            .Any(entry => !double.IsInteger(entry.Value));

    private static IEnumerable<Candidate> OfBounds(Inquiry inquiry) =>
        from bounds in inquiry.Bounds
        let clues = CluesOf(inquiry, bounds)
        where clues.Count > 0
        select new WrongDomain(bounds.Entries) { Clues = clues };

    private static ValueList<Clue> CluesOf(Inquiry inquiry, Series bounds)
    {
        var structure = inquiry.Structure;
        var isBinary = bounds.Entries.All(bound => structure.IsBinary(bound.Column));
        var isZero = bounds.Entries.All(bound => bound.Value == 0);
        return bounds.First.Sense switch
        {
            Sense.AtMost when isBinary => Seen(
                (Clue.BinaryForCount, true),
                (Clue.BinarySwitches, Switches(inquiry, bounds))
            ),
            Sense.AtLeast when isZero && !isBinary => Seen(
                (Clue.SignedForFree, true),
                (Clue.IsResultOfMixedSigns, IsResultOfMixedSigns(inquiry, bounds)),
                (Clue.OthersAreFree, AreOthersFree(inquiry, bounds)),
                (Clue.FreeHasUpperBound, double.IsFinite(inquiry.System.Upper[bounds.First.Column]))
            ),
            Sense.AtMost or Sense.Equal when isZero => [Clue.FixedAtZero],
            _ => [],
        };
    }

    private static bool Switches(Inquiry inquiry, Series bounds)
    {
        var family = inquiry.Structure.Variables.FamilyOf(bounds.First.Column);
        return inquiry
            .Terms.Where(term => inquiry.Structure.Variables.FamilyOf(term.First.Column) == family)
            .Any(term => BigMTooSmall.IsSwitch(inquiry.Structure, term));
    }

    /// <summary>
    /// Tells whether equations work the variables out from others, one to a row, and some of those rows can only give a
    /// negative result.
    /// </summary>
    private static bool IsResultOfMixedSigns(Inquiry inquiry, Series bounds)
    {
        var (system, columns) = (inquiry.System, bounds.Entries.Select(bound => bound.Column).ToHashSet());
        bool GivesNegative(Entry side)
        {
            var terms = Entry.Coefficients(system, side.Row).ToLookup(term => columns.Contains(term.Column));
            return side is { Sense: Sense.Equal, Value: 0 }
                && terms[true].ToList() is [var own]
                && terms[false].Any()
                && terms[false].All(term => term.Value * own.Value > 0);
        }

        return inquiry.Sides.Any(sides =>
            sides.Entries.Count == columns.Count
            && sides.Entries.Any(GivesNegative)
            && !sides.Entries.All(GivesNegative)
        );
    }

    private static bool AreOthersFree(Inquiry inquiry, Series bounds)
    {
        var others = Enumerable
            .Range(0, inquiry.System.ColumnCount)
            .Except(bounds.Entries.Select(bound => bound.Column))
            .ToList();
        return 2 * others.Count(column => double.IsInfinity(inquiry.System.Lower[column])) > others.Count;
    }
}
