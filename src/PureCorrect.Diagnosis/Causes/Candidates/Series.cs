using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Candidates;

/// <summary>
/// The entries that one place in a model's source made: the sides of a statement, the coefficients of one of its terms,
/// or the bounds of a family of variables. They are in the model's order.
/// </summary>
internal sealed record Series(ValueList<Entry> Entries)
{
    public Entry First => Entries[0];

    public Slice Whole => new(this, Entries, SliceKind.Whole);

    /// <summary>Gives the series of a side or a bound. An equation's side is both a lower and an upper one.</summary>
    public static Series Of(ModelStructure structure, Entry limit)
    {
        var (system, families) = (structure.Model.System, limit.Row >= 0 ? structure.Rows : structure.Variables);
        var entries = families
            .Members(families.FamilyOf(limit.Owner))
            .SelectMany(owner => limit.Row >= 0 ? Entry.Sides(system, owner) : Entry.Bounds(system, owner));
        return new([.. entries.Where(entry => entry.Sense == limit.Sense || entry.Sense == Sense.Equal)]);
    }

    /// <summary>Gives the entries that are not zero: all of them, and those of each sign if both occur.</summary>
    public IEnumerable<Series> BySign()
    {
        var signs = Entries.Where(entry => entry.Value != 0).GroupBy(entry => entry.Value > 0).ToList();
        var parts = signs.Select(alike => new Series([.. alike]));
        return signs.Count > 1 && First.Sense == Sense.Equal ? parts.Append(Nonzero()) : parts;
    }

    public Series Nonzero() =>
        Entries.Any(entry => entry.Value == 0) ? new([.. Entries.Where(entry => entry.Value != 0)]) : this;
}
