using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Candidates;

/// <summary>A side or a bound that a conflict leans on.</summary>
/// <param name="Entry">The side or bound.</param>
/// <param name="Multiplier">Its weight in the ray, positive on an upper limit. It is 0 if there is no ray.</param>
internal readonly record struct Limit(Entry Entry, double Multiplier)
{
    /// <summary>Gets what it adds to the contradiction. A demand adds to it, and a supply takes from it.</summary>
    public double Pressure => -Multiplier * Entry.Value;

    public static IEnumerable<Limit> AllOf(LinearSystem system, InfeasibleSubsystem conflict)
    {
        var slopes = (conflict.Ray?.Slopes ?? []).ToDictionary(slope => slope.Column, slope => slope.Value);
        var sides =
            from row in conflict.Rows
            let multiplier = conflict.Ray?.MultiplierOf(row) ?? 0
            from side in Entry.Sides(system, row)
            where multiplier == 0 || side.Sense != (multiplier > 0 ? Sense.AtLeast : Sense.AtMost)
            select new Limit(side, multiplier);
        var bounds =
            from bound in conflict.Bounds
            from entry in Entry.Bounds(system, bound.Column)
            where entry.Sense != (bound.IsUpper ? Sense.AtLeast : Sense.AtMost)
            select new Limit(entry, -slopes.GetValueOrDefault(bound.Column));
        return sides.Concat(bounds);
    }
}
