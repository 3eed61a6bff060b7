using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>The box from which every walk through a tree starts.</summary>
internal sealed record RootBox(ValueList<double> Lower, ValueList<double> Upper)
{
    public bool IsEmpty { get; } = Crosses(Lower.AsSpan(), Upper.AsSpan());

    public static RootBox Of(int size, Func<int, (double Lower, double Upper)> ends)
    {
        var (lower, upper) = (new double[size], new double[size]);
        for (var j = 0; j < size; j++)
        {
            (lower[j], upper[j]) = ends(j);
        }

        return new(ValueList.Own(lower), ValueList.Own(upper));
    }

    private static bool Crosses(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        for (var j = 0; j < lower.Length; j++)
        {
            if (lower[j] > upper[j])
            {
                return true;
            }
        }

        return false;
    }
}
