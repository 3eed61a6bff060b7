using System.Text.RegularExpressions;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Names;

/// <summary>
/// Splits names into a stem and indices, which stand in brackets, after underscores, or as final digits. Names with one
/// stem are a family.
/// </summary>
internal sealed partial class Families
{
    private static readonly char[] Separators = [.. "_()[]{},#"];

    private readonly ValueList<string> names;
    private readonly string[][] parts;
    private readonly int[] stemLengths;
    private readonly string[] stems;
    private readonly ILookup<string, int> members;

    /// <summary>
    /// Initializes a new instance of the <see cref="Families"/> class. Rows and variables share their indices but
    /// seldom their stems, so each list tells which words of the other are indices.
    /// </summary>
    public Families(ValueList<string> names, ValueList<string> otherNames)
    {
        this.names = names;
        parts = [.. names.Select(Parts)];
        var indexWords = otherNames.SelectMany(name => Parts(name).Skip(1)).Select(Word).ToHashSet();
        var prefixCounts = parts
            .SelectMany(name => Enumerable.Range(1, name.Length).Select(length => Prefix(name, length)))
            .CountBy(prefix => prefix)
            .ToDictionary();
        stemLengths = [.. parts.Select(name => StemLength(name, indexWords, prefixCounts))];
        stems = [.. parts.Select((name, k) => Prefix(name, stemLengths[k]))];
        members = Enumerable.Range(0, names.Count).ToLookup(k => stems[k]);
    }

    public string StemOf(int item) => stems[item];

    public IEnumerable<int> FamilyOf(int item) => members[stems[item]];

    /// <summary>Tells whether two names of a family differ in one index only.</summary>
    public bool AreClose(int first, int second)
    {
        var (one, other) = (parts[first], parts[second]);
        var differences = 0;
        for (var at = stemLengths[first]; at < one.Length && one.Length == other.Length; at++)
        {
            differences += one[at] == other[at] || IsSerial(one[at]) ? 0 : 1;
        }

        return differences == 1;
    }

    /// <summary>Gives a pattern that matches the names of one family, with * where they differ.</summary>
    public string Pattern(IReadOnlyList<int> items)
    {
        var first = parts[items[0]];
        if (items.Count == 1)
        {
            return names[items[0]];
        }

        if (items.Any(item => parts[item].Length != first.Length))
        {
            return $"{stems[items[0]]}*";
        }

        string Common(string part, int at)
        {
            var lead = part[..^Word(part).Length];
            var hasSameLead = items.All(item => parts[item][at].StartsWith(lead, StringComparison.Ordinal));
            return items.All(item => parts[item][at] == part) ? part : $"{(hasSameLead ? lead : string.Empty)}*";
        }

        return string.Concat(first.Select(Common));
    }

    /// <summary>
    /// Each part is a word with the separators before it. Digits that end a name of one word are a part too.
    /// </summary>
    private static string[] Parts(string name)
    {
        string[] found = [.. PartPattern().Matches(name).Select(match => match.Value)];
        var stemEnd = name.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1;
        var endsInIndex = found.Length == 1 && stemEnd > 0 && stemEnd < name.Length;
        return endsInIndex ? [name[..stemEnd], name[stemEnd..]] : [.. found.DefaultIfEmpty(name)];
    }

    /// <summary>Linopy ends each name in a running number, as in cap(coal,5)#41, which is no index.</summary>
    private static bool IsSerial(string part) => part.StartsWith(")#", StringComparison.Ordinal);

    private static string Word(string part) => part.TrimStart(Separators);

    private static string Prefix(string[] name, int length) => string.Concat(name.AsSpan(0, length));

    private static int StemLength(string[] name, HashSet<string> indexWords, Dictionary<string, int> prefixCounts)
    {
        var bracket = Array.FindIndex(name, 1, part => part.AsSpan().ContainsAny("([{"));
        if (bracket > 0)
        {
            return bracket;
        }

        var index = Array.FindIndex(name, 1, part =>
            Word(part).All(char.IsAsciiDigit) || indexWords.Contains(Word(part))
        );
        var length = index > 0 ? index : name.Length;
        while (length > 1 && prefixCounts[Prefix(name, length)] == 1)
        {
            length--;
        }

        return length;
    }

    [GeneratedRegex(@"[_()\[\]{},#]*[^_()\[\]{},#]+|[_()\[\]{},#]+")]
    private static partial Regex PartPattern();
}
