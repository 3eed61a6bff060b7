using PureCorrect.Audit;
using PureCorrect.Model;

namespace PureCorrect.Propagation;

/// <summary>
/// The kernel of bound propagation. Each row in a queue tightens the bounds of its variables, which puts their other
/// rows in the queue. The queue is first in, first out, so that the reasons for a bound stay short.
/// </summary>
internal sealed class Propagator
{
    /// <summary>A bound that gains less than this share of its size, or of its range, is not worth a round.</summary>
    private const double LeastGain = 1e-3;

    /// <summary>A derived bound beyond this says nothing, and would only grow from round to round.</summary>
    private const double LargestBound = 1e15;

    private readonly SideClaim claim;
    private readonly ConstraintMatrix columns;
    private readonly Queue<int> queue = new();
    private readonly bool[] isQueued;
    private readonly bool[] isSetAside;

    public Propagator(SideClaim claim)
    {
        this.claim = claim;
        columns = MatrixLayout.Transposed(claim.System.Matrix);
        isQueued = new bool[claim.System.RowCount];
        isSetAside = new bool[claim.System.RowCount];
        Trail = new(claim.Root.Value);
    }

    public Trail Trail { get; }

    /// <summary>Gets the number of matrix entries that have been visited.</summary>
    public long Work { get; private set; }

    /// <summary>
    /// Takes back every derived bound, and queues the rows that pass a test, those of one entry first.
    /// </summary>
    public void Restart(Func<int, bool> isKept)
    {
        Trail.Undo(0);
        queue.Clear();
        Array.Clear(isQueued);
        var isSingleton = Enumerable.Range(0, isQueued.Length).ToLookup(IsSingleton);
        foreach (var row in isSingleton[true].Concat(isSingleton[false]))
        {
            isSetAside[row] = !isKept(row);
            Enqueue(row);
        }
    }

    /// <summary>Keeps a row from implying anything more.</summary>
    public void SetAside(int row) => isSetAside[row] = true;

    /// <summary>
    /// Goes on until a row cannot hold, and gives that; or null once the queue is empty or the work passes a limit.
    /// </summary>
    public RowSide? NextViolation(long workLimit)
    {
        while (Work < workLimit && queue.TryDequeue(out var row))
        {
            isQueued[row] = false;
            foreach (var sign in (ReadOnlySpan<int>)[1, -1])
            {
                if (!isSetAside[row] && !Propagate(new(row, sign)))
                {
                    return new(row, sign);
                }
            }
        }

        return null;
    }

    /// <summary>Gives a quotient that is not below the true one.</summary>
    private static double QuotientUp(double dividend, double divisor)
    {
        var quotient = dividend / divisor;
        return Math.FusedMultiplyAdd(quotient, divisor, -dividend) >= 0 ? quotient : Math.BitIncrement(quotient);
    }

    private bool IsSingleton(int row) =>
        claim.System.Matrix.Row(row) is var entries && entries.Length - entries.Values.Count(0.0) == 1;

    private void Enqueue(int row)
    {
        if (!isQueued[row] && !isSetAside[row])
        {
            isQueued[row] = true;
            queue.Enqueue(row);
        }
    }

    /// <summary>Derives what one side of a row implies, or tells that it cannot hold.</summary>
    private bool Propagate(RowSide side)
    {
        var limit = Multipliers.Side(claim.System, Constraint.Row(side.Row), side.Sign);
        if (!double.IsFinite(limit))
        {
            return true;
        }

        var row = claim.System.Matrix.Row(side.Row);
        var activity = new LeastActivity(row, side.Sign, limit, Trail.Lower, Trail.Upper);
        Work += row.Length + 1;
        if (activity.IsViolated)
        {
            return false;
        }

        for (var k = 0; k < row.Length && activity.ImpliesBounds; k++)
        {
            var (column, entry) = (row.Columns[k], side.Sign * row.Values[k]);
            if (entry != 0)
            {
                var room = -activity.Without(k, entry, (entry > 0 ? Trail.Lower : Trail.Upper)[column]);
                Offer(column, Math.Sign(entry), QuotientUp(room, Math.Abs(entry)), side);
            }
        }

        return true;
    }

    /// <summary>Takes the bound sign * x &lt;= limit if it gains enough.</summary>
    private void Offer(int column, int sign, double limit, RowSide reason)
    {
        var (current, opposite) =
            sign > 0 ? (Trail.Upper[column], Trail.Lower[column]) : (-Trail.Lower[column], -Trail.Upper[column]);
        if (!(limit < current && Math.Abs(limit) < LargestBound))
        {
            return;
        }

        // A bound never passes the opposite one: a row that cannot hold is found by its activity instead.
        var bound = Math.Max(claim.IsInteger(column) ? Math.Floor(limit) : limit, opposite);
        var size = Math.Min(Math.Max(Math.Abs(bound), Math.Abs(current)), current - opposite);
        var isAlwaysWorthIt = Trail.Before(Trail.Count, column, isUpper: sign > 0) < 0 || IsSingleton(reason.Row);
        if (bound < current && (isAlwaysWorthIt || current - bound > LeastGain * size))
        {
            Tighten(column, sign > 0, sign * bound + 0.0, reason, isRounded: bound < limit);
        }
    }

    private void Tighten(int column, bool isUpper, double value, RowSide reason, bool isRounded)
    {
        Trail.Add(column, isUpper, value, reason, isRounded);
        var entries = columns.Row(column);
        Work += entries.Length;
        for (var k = 0; k < entries.Length; k++)
        {
            // A lower bound raises the least activity where its entry is positive, which presses on the upper side.
            var row = entries.Columns[k];
            var pressed = (entries.Values[k] > 0 == isUpper ? claim.System.RowLower : claim.System.RowUpper)[row];
            if (double.IsFinite(pressed) && (row != reason.Row || isRounded))
            {
                Enqueue(row);
            }
        }
    }
}
