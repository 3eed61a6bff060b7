using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Gathering;

/// <summary>Names in their order, looked up without making a string.</summary>
internal sealed class NameIndex
{
    private readonly Chunks<int> hashes = new();

    /// <summary>
    /// Each slot holds an index plus one, or 0. A dictionary would take more memory than the names themselves.
    /// </summary>
    private int[] slots = new int[64];

    public Chunks<string> All { get; } = new();

    public int Count => All.Count;

    /// <summary>Gives the name's index, or -1.</summary>
    public int Find(ReadOnlySpan<char> name) => slots[SlotOf(name, string.GetHashCode(name))] - 1;

    public int Add(string name, string kind, int line)
    {
        if (name.Length is 0 or > Limits.NameLength)
        {
            throw new ReadException(line, $"a {kind} name must have from 1 to {Limits.NameLength} characters");
        }

        return TryAdd(name)
            ? Count - 1
            : throw new ReadException(line, $"there are two {kind}s named {Names.Quote(name)}");
    }

    public bool TryAdd(string name)
    {
        var hash = string.GetHashCode(name);
        var slot = SlotOf(name, hash);
        if (slots[slot] != 0)
        {
            return false;
        }

        All.Add(name);
        hashes.Add(hash);
        slots[slot] = Count;
        if (3L * Count > 2L * slots.Length)
        {
            Grow();
        }

        return true;
    }

    private int SlotOf(ReadOnlySpan<char> name, int hash)
    {
        var slot = hash & (slots.Length - 1);
        while (slots[slot] - 1 is >= 0 and var index && !(hashes[index] == hash && name.SequenceEqual(All[index])))
        {
            slot = (slot + 1) & (slots.Length - 1);
        }

        return slot;
    }

    private void Grow()
    {
        slots = new int[2 * slots.Length];
        for (var index = 0; index < Count; index++)
        {
            var slot = hashes[index] & (slots.Length - 1);
            while (slots[slot] != 0)
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            slots[slot] = index + 1;
        }
    }
}
