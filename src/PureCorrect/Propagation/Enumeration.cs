using PureCorrect.Audit;
using PureCorrect.Model;

namespace PureCorrect.Propagation;

/// <summary>
/// Depth-first search with bound propagation and no LP, for a system whose variables are all whole and have few values.
/// On covering and logic rows it takes a fraction of the time of branch and cut.
/// </summary>
internal sealed class Enumeration
{
    /// <summary>A variable with more values than this is not worth trying one by one.</summary>
    private const int ValueLimit = 4;

    private readonly Propagator propagator;
    private readonly int[] order;
    private readonly long workLimit;
    private readonly CancellationToken stop;

    private Enumeration(Propagator propagator, int[] order, long workLimit, CancellationToken stop) =>
        (this.propagator, this.order, this.workLimit, this.stop) = (propagator, order, workLimit, stop);

    private bool IsSpent => propagator.Work >= workLimit || stop.IsCancellationRequested;

    /// <summary>
    /// Gives a point that passes every row, or else whether there is surely none; and the entries that it visited.
    /// </summary>
    public static (ValueList<double>? X, bool IsInfeasible, long Work) Of(
        SideClaim claim,
        long workLimit,
        CancellationToken stop
    )
    {
        var system = claim.System;
        var propagator = new Propagator(claim);
        propagator.Restart(row => double.IsFinite(system.RowLower[row]) || double.IsFinite(system.RowUpper[row]));
        if (propagator.NextViolation(workLimit) is not null)
        {
            return (null, true, propagator.Work);
        }

        var mostUsedFirst = system
            .Matrix.Entries()
            .Where(entry => double.IsFinite(system.RowLower[entry.Row]) || double.IsFinite(system.RowUpper[entry.Row]))
            .CountBy(entry => entry.Column)
            .OrderByDescending(column => column.Value)
            .Select(column => column.Key)
            .ToArray();
        var trail = propagator.Trail;
        if (!Array.TrueForAll(mostUsedFirst, j => claim.IsInteger(j) && trail.Upper[j] - trail.Lower[j] < ValueLimit))
        {
            return (null, false, propagator.Work);
        }

        var search = new Enumeration(propagator, mostUsedFirst, workLimit, stop);
        var isFound = search.Descend();
        ValueList<double> x =
        [
            .. Enumerable
                .Range(0, system.ColumnCount)
                .Select(j => Math.Max(trail.Lower[j], Math.Min(0, trail.Upper[j]))),
        ];
        return (isFound ? x : null, !isFound && !search.IsSpent, propagator.Work);
    }

    /// <summary>Tells whether a solution lies below the root, and leaves the bounds on it.</summary>
    private bool Descend()
    {
        var trail = propagator.Trail;
        var open = new Stack<(int Place, int TrailCount)>();
        for (var place = 0; !IsSpent; )
        {
            if (propagator.NextViolation(workLimit) is not null)
            {
                if (!open.TryPop(out var branch))
                {
                    return false;
                }

                propagator.Backtrack(branch.TrailCount);
                place = branch.Place;
                propagator.Assume(order[place], isUpper: false, trail.Lower[order[place]] + 1);
                continue;
            }

            while (place < order.Length && trail.Lower[order[place]] == trail.Upper[order[place]])
            {
                place++;
            }

            if (place == order.Length)
            {
                return !IsSpent;
            }

            open.Push((place, trail.Count));
            propagator.Assume(order[place], isUpper: true, trail.Lower[order[place]]);
        }

        return false;
    }
}
