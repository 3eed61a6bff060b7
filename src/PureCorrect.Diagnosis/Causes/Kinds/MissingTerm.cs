using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Kinds;

/// <summary>A statement lacks a term. A slack of one sign in each row stands in for it.</summary>
/// <param name="Entries">The sides of the rows.</param>
/// <param name="Opened">The limit that the slack takes away: the lower one if the term is added.</param>
internal sealed record MissingTerm(ValueList<Entry> Entries, Sense Opened) : Candidate(Entries)
{
    public override CauseKind Kind => CauseKind.MissingTerm;

    public override bool IsStandIn => true;

    /// <summary>Gets a family of variables that has no work and would fit these rows, if there is one.</summary>
    public int? Spare { get; init; }

    public static IEnumerable<Candidate> In(Inquiry inquiry) =>
        from sides in inquiry.Sides
        let idioms = new Idioms(inquiry.Structure, sides.Entries)
        let spare = SpareFor(inquiry, sides)
        let isEquation = sides.First.Sense == Sense.Equal
        from opened in isEquation ? [Sense.AtLeast, Sense.AtMost] : new[] { sides.First.Sense }
        select new MissingTerm(sides.Entries, opened)
        {
            Spare = spare,
            Clues =
            [
                .. inquiry.ReachIn(sides),
                .. Seen(
                    (isEquation ? Clue.TermMissingInEquation : Clue.TermMissingInLimit, true),
                    (Clue.HasSpareVariables, spare is not null),
                    (Clue.RowsFailAlone, inquiry.Sample.All(conflict => conflict.Rows.Count == 1)),
                    (Clue.BalanceHasOneSide, HasOneSide(inquiry, sides, idioms)),
                    (Clue.BalanceOfStock, isEquation && idioms.CarriesOver),
                    (Clue.RowIsPlainLimit, idioms.HasOneVariable || idioms.Counts)
                ),
            ],
        };

    protected override IEnumerable<Change> ChangesOf(IEnumerable<Entry> entries, LinearSystem system) =>
        entries.Select(side => Change.Opening(side, Opened));

    /// <summary>
    /// A spare family is idle, absent from these rows, and has one member for each row or for each group of rows.
    /// </summary>
    private static int? SpareFor(Inquiry inquiry, Series sides)
    {
        var variables = inquiry.Structure.Variables;
        var present = sides
            .Entries.SelectMany(side => inquiry.System.Matrix.Nonzeros(side.Row))
            .Select(entry => variables.FamilyOf(entry.Column));
        var (idle, rowCount) = (inquiry.Symptoms.Idle, sides.Entries.Count);
        bool Fits(int size) => size == rowCount || (size > 1 && rowCount % size == 0);
        return idle.Except(idle.Count > 0 ? present : [])
            .Where(family => Fits(variables.SizeOf(family)))
            .Select(family => (int?)family)
            .FirstOrDefault();
    }

    /// <summary>Tells whether something can only flow into a balance of a conflict, or only out of it.</summary>
    private static bool HasOneSide(Inquiry inquiry, Series sides, Idioms idioms)
    {
        var system = inquiry.System;
        bool IsOneSided(Entry side) =>
            Entry
                .Coefficients(system, side.Row)
                .Where(term => system.Lower[term.Column] != 0 || system.Upper[term.Column] != 0)
                .DistinctBy(term => system.Lower[term.Column] < 0 ? term.Column + 2 : Math.Sign(term.Value))
                .Count() == 1;
        var blamed = sides.Entries.Where(inquiry.IsInConflict).ToList();
        return !idioms.HasOneVariable
            && 2 * blamed.Count(side => side is { Sense: Sense.Equal, Value: 0 } && IsOneSided(side)) > blamed.Count;
    }
}
