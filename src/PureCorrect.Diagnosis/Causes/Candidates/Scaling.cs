using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Candidates;

/// <summary>A candidate whose edit multiplies some numbers by one factor.</summary>
/// <param name="Slice">The numbers.</param>
/// <param name="Companions">Numbers of other statements that come from the same parameter, and move with them.</param>
/// <param name="Factor">The factor.</param>
internal abstract record Scaling(Slice Slice, ValueList<Entry> Companions, double Factor)
    : Candidate(Companions.Count == 0 ? Slice.Entries : [.. Slice.Entries, .. Companions])
{
    /// <summary>A double holds this many digits as they were typed.</summary>
    protected const int TypedDigits = 15;

    protected override IEnumerable<Change> ChangesOf(IEnumerable<Entry> entries, LinearSystem system) =>
        entries.Select(entry => Change.To(entry, Digits.Rounded(entry.Value * Factor, TypedDigits)));
}
