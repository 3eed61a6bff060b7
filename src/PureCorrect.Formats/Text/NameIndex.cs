namespace PureCorrect.Formats.Text;

/// <summary>Names in their order, looked up without making a string.</summary>
internal sealed class NameIndex
{
    private readonly Dictionary<string, int> indexes = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> bySpan;

    public NameIndex() => bySpan = indexes.GetAlternateLookup<ReadOnlySpan<char>>();

    public List<string> All { get; } = [];

    public int Count => All.Count;

    /// <summary>Gives the name's index, or -1.</summary>
    public int Find(ReadOnlySpan<char> name) => bySpan.TryGetValue(name, out var index) ? index : -1;

    public int Add(string name, string kind, int line)
    {
        if (name.Length is 0 or > Limits.NameLength)
        {
            throw new ReadException(line, $"a {kind} name must have from 1 to {Limits.NameLength} characters");
        }

        if (!indexes.TryAdd(name, Count))
        {
            throw new ReadException(line, $"there are two {kind}s named {Names.Quote(name)}");
        }

        All.Add(name);
        return Count - 1;
    }
}
