using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Candidates;

/// <summary>A mistake that may have been made, with the edit that would undo it. Each kind is a subtype.</summary>
/// <param name="Entries">What it blames.</param>
internal abstract record Candidate(ValueList<Entry> Entries)
{
    public abstract CauseKind Kind { get; }

    /// <summary>Gets all that speaks for or against it, beginning with how common such a mistake is.</summary>
    public ValueList<Clue> Clues { get; init; } = [];

    /// <summary>Gets its share of the suspicion that falls on some candidates together.</summary>
    public double Share { get; init; } = 1;

    /// <summary>Gets a value indicating whether the edit only stands in for a correction that is not known.</summary>
    public virtual bool IsStandIn => false;

    public double Weight => Clues.Aggregate(Share, (weight, clue) => weight * Odds.Of(clue));

    /// <summary>Lists those clues whose condition holds.</summary>
    public static ValueList<Clue> Seen(params IEnumerable<(Clue Clue, bool Holds)> clues) =>
        [.. clues.Where(seen => seen.Holds).Select(seen => seen.Clue)];

    public Edit ToEdit(LinearSystem system) => Edit.Of(ChangesOf(Entries, system));

    /// <summary>Gives as much of the edit as a part of the model holds.</summary>
    public Edit ToEdit(LinearSystem system, Subsystem part)
    {
        bool IsHeld(Entry entry) =>
            (entry.Row >= 0 ? part.PlaceOfRow(entry.Row) : part.PlaceOfColumn(entry.Column)) >= 0;
        return Edit.Of(ChangesOf(Entries.Where(IsHeld), system));
    }

    protected abstract IEnumerable<Change> ChangesOf(IEnumerable<Entry> entries, LinearSystem system);
}
