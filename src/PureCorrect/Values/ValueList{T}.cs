using System.Collections;
using System.Runtime.CompilerServices;

namespace PureCorrect.Model;

/// <summary>
/// An immutable list that compares by value. Build one with a collection expression: <c>[1, 2]</c> or <c>[..
/// items]</c>.
/// </summary>
[CollectionBuilder(typeof(ValueList), nameof(ValueList.Create))]
public sealed class ValueList<T> : IReadOnlyList<T>, IEquatable<ValueList<T>>
{
    private const int PrintedItems = 6;

    /// <summary>
    /// Initializes a new instance of the <see cref="ValueList{T}"/> class that takes the array over, without a copy.
    /// </summary>
    internal ValueList(T[] items) => Items = items;

    /// <inheritdoc/>
    public int Count => Items.Length;

    /// <summary>Gets the storage, so that a vector can share it. Nothing may write to it.</summary>
    internal T[] Items { get; }

    /// <inheritdoc/>
    public T this[int index] => Items[index];

    /// <summary>Views the items without a copy.</summary>
    public ReadOnlySpan<T> AsSpan() => Items;

    /// <inheritdoc/>
    public bool Equals(ValueList<T>? other) => other is not null && AsSpan().SequenceEqual(other.AsSpan());

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ValueList<T>);

    /// <inheritdoc/>
    public override int GetHashCode() => Items.Aggregate(Count, HashCode.Combine);

    /// <inheritdoc/>
    public override string ToString()
    {
        var printed = Items.Take(PrintedItems).Select(item => FormattableString.Invariant($"{item}"));
        var rest = Count > PrintedItems ? $", ... {Count} in all" : string.Empty;
        return $"[{string.Join(", ", printed)}{rest}]";
    }

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)Items).GetEnumerator();

    /// <inheritdoc/>
    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
