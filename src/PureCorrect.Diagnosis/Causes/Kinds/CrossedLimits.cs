using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Kinds;

/// <summary>Two limits on one variable cross. Each blamed one moves to the value that the other allows.</summary>
/// <param name="Moves">The blamed limits, with their new values.</param>
internal sealed record CrossedLimits(ValueList<Change> Moves) : Candidate([.. Moves.Select(move => move.Entry)])
{
    public override CauseKind Kind => CauseKind.Shift;

    public override bool IsStandIn => true;

    public static IEnumerable<Candidate> In(Inquiry inquiry)
    {
        var system = inquiry.System;
        if (!inquiry.AreCrossings)
        {
            return [];
        }

        var moves = inquiry
            .Conflicts.Select(conflict => LimitsOf(system, conflict))
            .SelectMany(pair => new[] { Meeting(system, pair.One, pair.Other), Meeting(system, pair.Other, pair.One) })
            .ToLookup(move => move.Entry);
        return from series in inquiry.Sides.Concat(inquiry.Bounds)
            let own = series.Entries.SelectMany(entry => moves[entry].Take(1)).ToList()
            where own.Count > 0
            select new CrossedLimits([.. own])
            {
                Clues = Seen(
                    (Clue.Crossing, true),
                    (Clue.LimitIsZero, series.Entries.All(entry => entry.Value == 0)),
                    (Clue.LimitIsFixing, series.First.Sense == Sense.Equal)
                ),
            };
    }

    /// <summary>Gives the two members of a conflict that is a crossing.</summary>
    public static (Entry One, Entry Other) LimitsOf(LinearSystem system, InfeasibleSubsystem conflict)
    {
        var limits = Limit.AllOf(system, conflict).ToList();
        return (limits[0].Entry, limits[^1].Entry);
    }

    protected override IEnumerable<Change> ChangesOf(IEnumerable<Entry> entries, LinearSystem system)
    {
        var wanted = entries.ToHashSet();
        return Moves.Where(move => wanted.Contains(move.Entry));
    }

    private static Change Meeting(LinearSystem system, Entry moved, Entry other)
    {
        double Factor(Entry limit) => limit.Row < 0 ? 1 : system.Matrix.Nonzeros(limit.Row).Single().Value;
        return Change.To(moved, other.Value / Factor(other) * Factor(moved) + 0.0);
    }
}
