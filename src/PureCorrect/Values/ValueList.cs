namespace PureCorrect.Model;

/// <summary>Creates <see cref="ValueList{T}"/> instances.</summary>
public static class ValueList
{
    /// <summary>Copies the items into an immutable list.</summary>
    public static ValueList<T> Create<T>(ReadOnlySpan<T> items) => new(items.ToArray());

    /// <summary>Takes over an array that nobody will write to again.</summary>
    internal static ValueList<T> Own<T>(T[] items) => new(items);

    internal static ValueList<double> Repeat(double value, int count)
    {
        var items = new double[count];
        Array.Fill(items, value);
        return new(items);
    }
}
