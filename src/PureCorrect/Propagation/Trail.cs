using PureCorrect.Audit;

namespace PureCorrect.Propagation;

/// <summary>The bounds that have been derived, in their order, and the tightest of each variable.</summary>
internal sealed class Trail(RootBox root)
{
    private readonly List<DerivedBound> derived = [];
    private readonly double[] lower = [.. root.Lower.AsSpan()];
    private readonly double[] upper = [.. root.Upper.AsSpan()];

    /// <summary>For each lower and upper bound in turn, one more than the place of its latest value.</summary>
    private readonly int[] latest = new int[2 * root.Lower.Count];

    public int Count => derived.Count;

    public ReadOnlySpan<double> Lower => lower;

    public ReadOnlySpan<double> Upper => upper;

    public DerivedBound this[int place] => derived[place];

    public void Add(int column, bool isUpper, double value, RowSide reason, bool isRounded)
    {
        derived.Add(new(column, isUpper, value, reason, Latest(column, isUpper), isRounded));
        Set(column, isUpper, derived.Count - 1);
    }

    /// <summary>Takes back all but the first bounds.</summary>
    public void Undo(int count)
    {
        for (var place = derived.Count - 1; place >= count; place--)
        {
            Set(derived[place].Column, derived[place].IsUpper, derived[place].Previous);
        }

        derived.RemoveRange(count, derived.Count - count);
    }

    /// <summary>Gives the place of the tightest bound before a place, or -1 if that is the variable's own.</summary>
    public int Before(int end, int column, bool isUpper)
    {
        var place = Latest(column, isUpper);
        while (place >= end)
        {
            place = derived[place].Previous;
        }

        return place;
    }

    /// <summary>Gives the value of a bound at a place, or the variable's own for -1.</summary>
    public double Value(int place, int column, bool isUpper) =>
        place >= 0 ? derived[place].Value : (isUpper ? root.Upper : root.Lower)[column];

    private int Latest(int column, bool isUpper) => latest[2 * column + (isUpper ? 1 : 0)] - 1;

    private void Set(int column, bool isUpper, int place)
    {
        latest[2 * column + (isUpper ? 1 : 0)] = place + 1;
        (isUpper ? upper : lower)[column] = Value(place, column, isUpper);
    }
}
