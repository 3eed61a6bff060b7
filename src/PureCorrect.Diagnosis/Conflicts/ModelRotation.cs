using PureCorrect.Diagnosis.Structure;
using PureCorrect.Diagnosis.Verdicts;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Conflicts;

/// <summary>
/// Model rotation (Marques-Silva and Lynce, 2011). A point that breaks just one member of a conflict shows that member
/// to be needed. Moving one variable to mend it often breaks just one other, which is then needed too.
/// </summary>
internal sealed class ModelRotation(MixedSystem mixed)
{
    private readonly LinearSystem system = mixed.System;
    private readonly HashSet<int> integers = [.. mixed.Integers];
    private readonly RowTolerance tolerance = new(mixed.System);

    /// <summary>Gets the number of points that have been checked.</summary>
    public int Checks { get; private set; }

    /// <summary>
    /// Gives the members that a point and its rotations show to be needed, beyond those that are known.
    /// </summary>
    public HashSet<Constraint> Needed(Vec start, IReadOnlySet<Constraint> known, int checkLimit)
    {
        var needed = new HashSet<Constraint>();
        var pending = new Queue<Vec>([start]);
        while (Checks < checkLimit && pending.TryDequeue(out var x))
        {
            if (
                OnlyBroken(x) is var (member, violation)
                && (Checks == 1 || !known.Contains(member))
                && needed.Add(member)
            )
            {
                foreach (var rotated in Mended(x, member, violation))
                {
                    pending.Enqueue(rotated);
                }
            }
        }

        return needed;
    }

    private (Constraint Member, double Violation)? OnlyBroken(Vec x)
    {
        Checks++;
        var violations = system.Matrix.Violations(x, system.RowLower, system.RowUpper);
        var rows =
            from row in Enumerable.Range(0, violations.Length)
            where
                violations[row] != 0 && PointCheck.OfRow(system, row, violations[row], x, tolerance) > PointFit.Rounded
            select (Constraint.Row(row), violations[row]);
        var bounds =
            from j in Enumerable.Range(0, x.Length)
            let excess = Vectors.Excess(x[j], system.Lower[j], system.Upper[j])
            where excess != 0
            select (Constraint.Of(new(j, excess > 0)), excess);
        return rows.Concat(bounds).Take(2).ToList() is [var only] ? only : null;
    }

    /// <summary>Gives the points in which one variable has moved just far enough to mend a member.</summary>
    private IEnumerable<Vec> Mended(Vec x, Constraint member, double violation) =>
        from term in member.IsRow ? system.Matrix.Nonzeros(member.Index) : [(member.Index, 1)]
        let step = -violation / term.Value
        let wholeStep = step > 0 ? Math.Ceiling(step) : Math.Floor(step)
        select x.With(term.Column, x[term.Column] + (integers.Contains(term.Column) ? wholeStep : step));
}
