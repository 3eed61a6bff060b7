using System.Collections;

namespace PureCorrect.Formats.Gathering;

/// <summary>A list that grows by small arrays, so that it never holds its items twice.</summary>
internal sealed class Chunks<T> : IEnumerable<T>
{
    private const int Bits = 12;
    private const int Size = 1 << Bits;

    private readonly List<T[]> chunks = [];

    public int Count { get; private set; }

    public ref T this[int index] => ref chunks[index >> Bits][index & (Size - 1)];

    public void Add(T item)
    {
        if (Count == chunks.Count * Size)
        {
            chunks.Add(new T[Size]);
        }

        this[Count++] = item;
    }

    public T[] ToArray()
    {
        var all = new T[Count];
        for (var start = 0; start < Count; start += Size)
        {
            Array.Copy(chunks[start >> Bits], 0, all, start, Math.Min(Size, Count - start));
        }

        return all;
    }

    public IEnumerator<T> GetEnumerator() => chunks.SelectMany(chunk => chunk).Take(Count).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
