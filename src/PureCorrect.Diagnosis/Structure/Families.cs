using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Structure;

/// <summary>
/// The rows, or the variables, by the statement of the model's source that made them. Names with one stem are a family.
/// Where names are only running numbers, their shape divides them further.
/// </summary>
internal sealed class Families
{
    /// <summary>Stems that tools give to what the modeller did not name.</summary>
    private static readonly HashSet<string> ToolStems = new(
        ["b", "c", "col", "con", "cons", "constr", "constraint", "e", "i", "r", "row", "v", "var", "x"],
        StringComparer.OrdinalIgnoreCase
    );

    private readonly ValueList<string> names;
    private readonly string[] stems;
    private readonly HashSet<string> numberedStems;
    private readonly int[] families;
    private readonly Lazy<ILookup<int, int>> members;

    private Families(ValueList<string> names, string[] stems, HashSet<string> numberedStems, Func<int, long> shapeOf)
    {
        (this.names, this.stems, this.numberedStems) = (names, stems, numberedStems);
        families = new int[names.Count];
        var numbers = new Dictionary<(string Stem, long Shape), int>();
        for (var item = 0; item < names.Count; item++)
        {
            var key = (stems[item], shapeOf(item));
            families[item] = numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key];
        }

        Count = numbers.Count;
        members = new(() => Enumerable.Range(0, names.Count).ToLookup(FamilyOf));
    }

    public int Count { get; }

    public bool HasNumbered => numberedStems.Count > 0;

    public static Families ByName(ValueList<string> names, ValueList<string> otherNames)
    {
        var stems = Stems.Of(names, otherNames);
        var numbered = stems.Distinct().Where(stem => ToolStems.Contains(stem.Trim('_'))).ToHashSet();
        for (var item = 0; item < names.Count && numbered.Count > 0; item++)
        {
            if (numbered.Contains(stems[item]) && Producers.RunningNumber(names[item]) is null)
            {
                numbered.Remove(stems[item]);
            }
        }

        return new(names, stems, numbered, _ => 0);
    }

    /// <summary>Keeps together only those items of one stem that also have one shape.</summary>
    public Families DividedBy(Func<int, long> shapeOf) => new(names, stems, numberedStems, shapeOf);

    /// <summary>Gives the number of an item's family.</summary>
    public int FamilyOf(int item) => families[item];

    public IEnumerable<int> Members(int family) => members.Value[family];

    public int SizeOf(int family) => members.Value[family].Count();

    public string StemOf(int item) => stems[item];

    /// <summary>Tells whether an item's name is only a running number, and so says nothing.</summary>
    public bool IsNumbered(int item) => HasNumbered && numberedStems.Contains(stems[item]);

    /// <summary>Gives an item's index at some place, counting from 0, or nothing if it has too few.</summary>
    public ReadOnlySpan<char> IndexAt(int item, int place) =>
        IsNumbered(item) ? [] : NameParts.WordAt(Producers.Unwrapped(names[item])[stems[item].Length..], place);

    public int IndexCount(int item)
    {
        var count = 0;
        while (!IndexAt(item, count).IsEmpty)
        {
            count++;
        }

        return count;
    }

    /// <summary>Tells whether two names of a family differ in one index only.</summary>
    public bool AreClose(int first, int second) => NameParts.DifferInOnePart(names[first], names[second]);

    /// <summary>Gives a pattern that matches some names of one family, with * where they differ.</summary>
    public string Pattern(IReadOnlyList<int> items) => Pattern(items, _ => "*");

    /// <summary>The same, with a description of the words that differ in place of each *.</summary>
    public string Pattern(IReadOnlyList<int> items, Func<IReadOnlyList<string>, string> describe)
    {
        if (items.Count == 1)
        {
            return names[items[0]];
        }

        var parts = items.Select(item => NameParts.Of(names[item])).ToList();
        if (parts.Exists(name => name.Length != parts[0].Length))
        {
            var first = names[items[0]];
            return $"{first[..items.Min(item => names[item].AsSpan().CommonPrefixLength(first))]}*";
        }

        string Common(string part, int at)
        {
            var distinct = parts.Select(name => name[at]).Distinct().ToList();
            var lead = part[..^NameParts.Word(part).Length];
            var hasSameLead = distinct.TrueForAll(other => other.StartsWith(lead, StringComparison.Ordinal));
            return distinct.Count == 1
                ? part
                : (hasSameLead ? lead : string.Empty) + describe(distinct.ConvertAll(NameParts.Word));
        }

        return string.Concat(parts[0].Select(Common));
    }
}
