using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Structure;

/// <summary>
/// Splits names into a stem and indices, which stand in brackets, after underscores, or as final digits. Names with one
/// stem are a family: the rows, or the variables, that one statement of the model's source made.
/// </summary>
internal sealed class Families
{
    private readonly ValueList<string> names;
    private readonly List<string> stems = [];
    private readonly int[] families;

    /// <summary>
    /// Initializes a new instance of the <see cref="Families"/> class. Rows and variables share their indices but
    /// seldom their stems, so each list tells which words of the other are indices.
    /// </summary>
    public Families(ValueList<string> names, ValueList<string> otherNames)
    {
        this.names = names;
        families = new int[names.Count];
        var plainStems = StemsWithoutBrackets(
            [.. names.Where(name => NameParts.BeforeBracket(name).IsEmpty).Distinct()],
            otherNames
        );
        var numbers = new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();
        for (var item = 0; item < names.Count; item++)
        {
            var stem = NameParts.BeforeBracket(names[item]) is { IsEmpty: false } before
                ? before
                : plainStems[names[item]];
            if (!numbers.TryGetValue(stem, out families[item]))
            {
                families[item] = numbers[stem] = stems.Count;
                stems.Add(stem.ToString());
            }
        }
    }

    /// <summary>Gives the number of an item's family.</summary>
    public int FamilyOf(int item) => families[item];

    public string StemOf(int item) => stems[families[item]];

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
            return $"{StemOf(items[0])}*";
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

    /// <summary>A stem ends before the first index, and is no longer than what the name shares with another.</summary>
    private static Dictionary<string, string> StemsWithoutBrackets(List<string> names, ValueList<string> otherNames)
    {
        static string Prefix(string[] name, int length) => string.Concat(name.AsSpan(0, length));
        static bool IsNumber(string part) => NameParts.Word(part).All(char.IsAsciiDigit);

        var parts = names.ConvertAll(NameParts.Of);
        var words = parts
            .SelectMany(name => name.Skip(1))
            .Where(part => !IsNumber(part))
            .Select(NameParts.Word)
            .ToHashSet();
        var indexWords = words.Count == 0 ? words : NameParts.LaterWords(otherNames, words);
        int FirstIndex(string[] name) =>
            Array.FindIndex(name, 1, part => IsNumber(part) || indexWords.Contains(NameParts.Word(part)))
                is > 0
                    and var at
                ? at
                : name.Length;

        var prefixCounts = parts
            .SelectMany(name => Enumerable.Range(1, FirstIndex(name)).Select(length => Prefix(name, length)))
            .CountBy(prefix => prefix)
            .ToDictionary();
        string Stem(string[] name) =>
            Prefix(
                name,
                Enumerable.Range(1, FirstIndex(name)).LastOrDefault(length => prefixCounts[Prefix(name, length)] > 1, 1)
            );

        return names.Zip(parts.Select(Stem)).ToDictionary();
    }
}
