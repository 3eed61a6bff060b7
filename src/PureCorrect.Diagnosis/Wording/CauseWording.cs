using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Causes.Kinds;
using PureCorrect.Diagnosis.Causes.Search;
using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;
using static PureCorrect.Diagnosis.Wording.Phrases;

namespace PureCorrect.Diagnosis.Wording;

/// <summary>Puts a ranked candidate in words, and lists what it blames.</summary>
internal sealed record CauseWording(Names Names, ConflictSet Conflicts, Symptoms Symptoms)
{
    /// <summary>Of a larger family, about this many numbers are kept to be drawn.</summary>
    private const int NumberLimit = 400;
    private const int MarkedLimit = 50;

    private ModelStructure Structure => Names.Structure;

    /// <summary>Fills in the rows and variables that some entries belong to.</summary>
    public static Cause Blaming(Cause cause, Names names, IEnumerable<Entry> entries)
    {
        // With a baseline, entries may lie in rows and variables that the model no longer has.
        var system = names.Structure.Model.System;
        var blamed = entries.Where(entry => entry.Row < system.RowCount).ToList();
        return cause with
        {
            RowGroups = names.RowGroups(blamed.Select(entry => entry.Row).Where(row => row >= 0)),
            VariableGroups = names.VariableGroups(
                blamed.Select(entry => entry.Column).Where(j => j >= 0 && j < system.ColumnCount)
            ),
        };
    }

    /// <summary>Gives evenly spaced members of a series, and its blamed ones if they are few.</summary>
    public static ValueList<Sibling> Numbers(Names names, ValueList<Entry> series, IEnumerable<Entry> blamed)
    {
        var (marked, first) = (blamed.ToHashSet(), blamed.FirstOrDefault());
        var (step, showsAllMarked) = (1 + series.Count / NumberLimit, marked.Count <= MarkedLimit);
        return
        [
            .. series
                .Where((entry, at) => at % step == 0 || (marked.Contains(entry) && (showsAllMarked || entry == first)))
                .Select(entry => new Sibling(names.Entry(entry), entry.Value, marked.Contains(entry))),
        ];
    }

    public ValueList<Cause> Of(ValueList<RankedCause> causes) =>
        [
            .. causes.Select(
                (cause, at) => Of(cause, causes.Take(at).Any(earlier => earlier.Candidate.Kind == CauseKind.Shortage))
            ),
        ];

    private Cause Of(RankedCause ranked, bool isSecondSide)
    {
        var candidate = ranked.Candidate;
        var edit = ModelEdit.Of(Structure.Model, candidate.ToEdit(Structure.Model.System)) with
        {
            AddsSlacks = candidate is MissingTerm,
        };
        var sentences = Sentences(ranked, isSecondSide);
        var cause = new Cause(candidate.Kind, edit)
        {
            Why = Sentenced(sentences.Why),
            Remedy = sentences.Remedy,
            Question = sentences.Question,
            FixesAll = ranked.Tried.FixesAll,
            ClearedConflicts =
                ranked.Tried.FixesAll == true ? [.. Enumerable.Range(0, Conflicts.All.Count)] : ranked.Tried.Cleared,
            StandsOut = ranked.StandsOut,
            Numbers = Numbers(candidate),
        };
        return Blaming(cause, Names, candidate.Entries);
    }

    private CauseSentences Sentences(RankedCause ranked, bool isSecondSide)
    {
        switch (ranked.Candidate)
        {
            case OneNumber slip:
                var suspect = new SuspectWording(Names).Of(slip.Single);
                return new(
                    suspect.Why,
                    suspect.Remedy,
                    slip.Kind == CauseKind.Sense ? "Is that sense right?" : "Is that number right?"
                );
            case Shortage { IsOdd: false } shortage:
                return new ShortageWording(Names, Conflicts.All).Of(shortage, isSecondSide);
            default:
                var sentences = new MistakeWording(Names, Conflicts.All).Of(ranked.Candidate);
                return new EvidenceWording(Names, Symptoms).Of(ranked.Tried) is { } evidence
                    ? sentences with
                    {
                        Why = $"{sentences.Why} {evidence}",
                    }
                    : sentences;
        }
    }

    private ValueList<Sibling> Numbers(Candidate candidate) =>
        candidate switch
        {
            OneNumber slip => new SuspectWording(Names).Of(slip.Single).Siblings,
            Scaling { Slice: var slice } => Numbers(Names, slice.Series.Entries, slice.Entries),
            WrongSign { Slice: var slice } => Numbers(Names, slice.Series.Entries, slice.Entries),
            CrossedLimits => Numbers(Names, Series.Of(Structure, candidate.Entries[0]).Entries, candidate.Entries),
            _ => [],
        };
}
