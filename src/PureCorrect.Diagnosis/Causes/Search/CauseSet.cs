using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Causes.Kinds;
using PureCorrect.Diagnosis.Slips;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Search;

/// <summary>All that the cause stage has found.</summary>
/// <param name="Singles">Changes of one number that each clear a conflict, likeliest first.</param>
/// <param name="Ranked">The likeliest mistake in each of a few families, likeliest first.</param>
internal sealed record CauseSet(ValueList<SingleChange> Singles, ValueList<RankedCause> Ranked)
{
    /// <summary>Gets the symptoms of the model as it stands, or null if no cause was sought.</summary>
    public Symptoms? Symptoms { get; init; }

    /// <summary>Gets what a repair should rather move: the likeliest cause, and the slips that stand out.</summary>
    public ValueList<Constraint> Blamed =>
        Ranked is [{ StandsOut: true, Candidate: not OneNumber and var cause }, ..]
            ? [.. cause.Entries.SelectMany(entry => entry.Constraints).Where(constraint => constraint.IsRow)]
            :
            [
                .. Singles
                    .Where(StandsOut)
                    .DistinctBy(single => single.Conflict)
                    .SelectMany(single => single.Edit.Constraints),
            ];

    /// <summary>A number that is unlike its siblings no longer stands out once another mistake explains more.</summary>
    public bool StandsOut(SingleChange single) =>
        single.StandsOut
        && Ranked is [{ Candidate: var first }, ..]
        && (first is OneNumber || first.Entries.Contains(single.Edit.Changes[0].Entry));
}
