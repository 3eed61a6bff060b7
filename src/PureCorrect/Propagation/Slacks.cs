using PureCorrect.Model;

namespace PureCorrect.Propagation;

/// <summary>
/// The kernel of the enumeration. Each side of a row keeps its slack: how far its least activity is from its limit. All
/// numbers are exact, so a slack is updated and never summed again.
/// </summary>
internal sealed class Slacks
{
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly double[] slacks;

    /// <summary>Each side as sum a x &lt;= limit, with the most slack that one of its variables can use up.</summary>
    private readonly ((int Column, double Value)[] Terms, double LargestUse)[] sides;

    /// <summary>
    /// The sides that lose slack when a bound moves inward: 2j for the lower, and 2j + 1 for the upper.
    /// </summary>
    private readonly (int Side, double Size)[][] pressed;

    private readonly List<(int Bound, double Step)> trail = [];

    /// <summary>
    /// Initializes a new instance of the <see cref="Slacks"/> class, which narrows these bounds in place.
    /// </summary>
    public Slacks(LinearSystem system, double[] lower, double[] upper)
    {
        (this.lower, this.upper) = (lower, upper);
        var halves = (
            from row in Enumerable.Range(0, system.RowCount)
            from sign in (int[])[1, -1]
            let limit = sign > 0 ? system.RowUpper[row] : -system.RowLower[row]
            where double.IsFinite(limit)
            let terms = system.Matrix.Nonzeros(row).Select(entry => (entry.Column, Value: sign * entry.Value))
            select (Terms: terms.ToArray(), Limit: limit)
        ).ToArray();
        double Least((int Column, double Value) term) => term.Value * (term.Value > 0 ? lower : upper)[term.Column];
        double Use((int Column, double Value) term) => Math.Abs(term.Value) * Width(term.Column);
        slacks = Array.ConvertAll(halves, half => half.Limit - half.Terms.Sum(Least));
        sides = Array.ConvertAll(halves, half => (half.Terms, half.Terms.Select(Use).Append(0).Max()));
        var byBound = halves
            .SelectMany((half, side) => half.Terms.Select(term => (Side: side, Term: term)))
            .ToLookup(use => BoundOf(use.Term.Column, use.Term.Value < 0), use => (use.Side, Math.Abs(use.Term.Value)));
        pressed = [.. Enumerable.Range(0, 2 * lower.Length).Select(bound => byBound[bound].ToArray())];
    }

    /// <summary>Gets the number of entries that have been visited.</summary>
    public long Work { get; private set; }

    public int Depth => trail.Count;

    public bool Holds => Array.TrueForAll(slacks, slack => slack >= 0);

    public double Width(int column) => upper[column] - lower[column];

    /// <summary>Moves a bound inward, with all that follows, and tells whether every row can still hold.</summary>
    public bool Narrow(int column, bool isUpper, double step)
    {
        var next = trail.Count;
        var holds = Push(BoundOf(column, isUpper), step);
        for (; holds && next < trail.Count; next++)
        {
            foreach (var (side, _) in pressed[trail[next].Bound])
            {
                holds = holds && (slacks[side] >= sides[side].LargestUse || Propagate(side));
            }
        }

        return holds;
    }

    public void Backtrack(int depth)
    {
        for (var at = trail.Count - 1; at >= depth; at--)
        {
            Move(trail[at].Bound, -trail[at].Step);
        }

        trail.RemoveRange(depth, trail.Count - depth);
    }

    private static int BoundOf(int column, bool isUpper) => 2 * column + (isUpper ? 1 : 0);

    private bool Propagate(int side)
    {
        Work += sides[side].Terms.Length;
        foreach (var (column, value) in sides[side].Terms)
        {
            var size = Math.Abs(value);
            if (size * Width(column) > slacks[side])
            {
                var step = Width(column) - Math.Floor(slacks[side] / size);
                if (!Push(BoundOf(column, isUpper: value > 0), step))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private bool Push(int bound, double step)
    {
        trail.Add((bound, step));
        return Move(bound, step);
    }

    private bool Move(int bound, double step)
    {
        if (bound % 2 == 0)
        {
            lower[bound / 2] += step;
        }
        else
        {
            upper[bound / 2] -= step;
        }

        var holds = true;
        foreach (var (side, size) in pressed[bound])
        {
            slacks[side] -= size * step;
            holds &= slacks[side] >= 0;
        }

        Work += pressed[bound].Length + 1;
        return holds;
    }
}
