using PureCorrect.Audit;
using PureCorrect.Model;

namespace PureCorrect.Propagation;

/// <summary>
/// Depth-first search with no LP, for a system of exact numbers whose variables are all whole and have few values. On
/// covering and logic rows it takes a fraction of the time of branch and cut.
/// </summary>
internal static class Enumeration
{
    /// <summary>A variable with more values than this is not worth trying one by one.</summary>
    private const int ValueLimit = 4;

    /// <summary>Exact terms add up without rounding while their sizes total less than this.</summary>
    private const double ExactTotal = 1L << 44;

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
        bool HasSide(int row) => double.IsFinite(system.RowLower[row]) || double.IsFinite(system.RowUpper[row]);
        var propagator = new Propagator(claim);
        propagator.Restart(HasSide);
        if (propagator.NextViolation(workLimit) is not null)
        {
            return (null, true, propagator.Work);
        }

        double[] lower = [.. propagator.Trail.Lower];
        double[] upper = [.. propagator.Trail.Upper];
        var entries = system.Matrix.Entries().Where(entry => HasSide(entry.Row)).ToList();
        CutToUseful(system, entries, lower, upper);
        var isSuited =
            entries.TrueForAll(entry =>
                claim.IsInteger(entry.Column)
                && upper[entry.Column] - lower[entry.Column] < ValueLimit
                && RowTolerance.IsExact(entry.Value)
            )
            && system.RowLower.Concat(system.RowUpper).Where(double.IsFinite).All(RowTolerance.IsExact)
            && entries.Sum(entry => Math.Abs(entry.Value) * (Math.Abs(lower[entry.Column]) + ValueLimit)) < ExactTotal;
        if (!isSuited)
        {
            return (null, false, propagator.Work);
        }

        int[] mostUsedFirst =
        [
            .. entries.CountBy(entry => entry.Column).OrderByDescending(use => use.Value).Select(use => use.Key),
        ];
        var slacks = new Slacks(system, lower, upper);
        var isFound = Descend(slacks, mostUsedFirst, () => slacks.Work >= workLimit || stop.IsCancellationRequested);
        ValueList<double> x = [.. lower.Select((least, j) => Math.Max(least, Math.Min(0, upper[j])))];
        return (isFound == true ? x : null, isFound == false, propagator.Work + slacks.Work);
    }

    /// <summary>
    /// Lowers each upper bound to the value beyond which a variable helps no row. If there is a solution, one remains.
    /// </summary>
    private static void CutToUseful(
        LinearSystem system,
        List<(int Row, int Column, double Value)> entries,
        double[] lower,
        double[] upper
    )
    {
        double Enough((int Row, int Column, double Value) entry)
        {
            var sign = Math.Sign(entry.Value);
            var needed = sign > 0 ? system.RowLower[entry.Row] : -system.RowUpper[entry.Row];
            var others = system
                .Matrix.Nonzeros(entry.Row)
                .Where(other => other.Column != entry.Column && double.IsFinite(needed))
                .Sum(other => sign * other.Value * (sign * other.Value > 0 ? lower : upper)[other.Column]);
            return Math.Ceiling((needed - others) / Math.Abs(entry.Value));
        }

        foreach (var column in entries.GroupBy(entry => entry.Column))
        {
            var j = column.Key;
            if (upper[j] - lower[j] >= ValueLimit && double.IsFinite(lower[j]))
            {
                upper[j] = Math.Clamp(column.Max(Enough), lower[j], upper[j]);
            }

            // One variable with many values rules the search out, and the rest need not be looked at.
            if (!(upper[j] - lower[j] < ValueLimit))
            {
                return;
            }
        }
    }

    /// <summary>Tells whether there is a solution, and leaves the bounds on it. Gives null if the work ends.</summary>
    private static bool? Descend(Slacks slacks, int[] order, Func<bool> isSpent)
    {
        var open = new Stack<(int Place, int Depth)>();
        var holds = slacks.Holds;
        for (var place = 0; !isSpent(); )
        {
            if (!holds)
            {
                if (!open.TryPop(out var branch))
                {
                    return false;
                }

                slacks.Backtrack(branch.Depth);
                place = branch.Place;
                holds = slacks.Narrow(order[place], isUpper: false, 1);
                continue;
            }

            while (place < order.Length && slacks.Width(order[place]) == 0)
            {
                place++;
            }

            if (place == order.Length)
            {
                return true;
            }

            open.Push((place, slacks.Depth));
            holds = slacks.Narrow(order[place], isUpper: true, slacks.Width(order[place]));
        }

        return null;
    }
}
