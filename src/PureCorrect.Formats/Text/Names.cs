namespace PureCorrect.Formats.Text;

/// <summary>Names in messages and in formats that cannot spell all of them.</summary>
internal static class Names
{
    private const int QuotedLength = 60;
    private const int SuffixLength = 12;

    public static string Quote(ReadOnlySpan<char> name) =>
        name.Length > QuotedLength ? $"'{name[..QuotedLength]}...'" : $"'{name}'";

    /// <summary>Adds a number to the name until it is not taken, and takes it.</summary>
    public static string Unique(string name, HashSet<string> taken) => Unique(name, taken.Add, taken.Count);

    public static string Unique(string name, Func<string, bool> tryTake, int takenCount)
    {
        var unique = name;
        for (var suffix = 2; !tryTake(unique); suffix = suffix < 9 ? suffix + 1 : Math.Max(suffix + 1, takenCount))
        {
            unique = $"{name}_{suffix}";
        }

        return unique;
    }

    /// <summary>Cuts a name that is too long, leaving room for a number that tells it from others.</summary>
    public static string Cut(string name, int limit) => name.Length > limit ? name[..(limit - SuffixLength)] : name;

    /// <summary>Respells the names that a format cannot hold, keeps them distinct, and warns.</summary>
    public static string[] Respell(IReadOnlyList<string> names, Func<string, string> spell, List<FormatIssue> warnings)
    {
        string[] spelled = [.. names.Select(spell)];
        var changed = Enumerable.Range(0, names.Count).Where(k => spelled[k] != names[k]).ToList();
        if (changed.Count == 0)
        {
            return spelled;
        }

        var taken = spelled.Where((name, k) => name == names[k]).ToHashSet();
        foreach (var k in changed)
        {
            spelled[k] = Unique(spelled[k], taken);
        }

        var example = $"{Quote(names[changed[0]])} is written as {Quote(spelled[changed[0]])}";
        warnings.Add(
            new(
                0,
                $"the format cannot spell {changed.Count} of the names; for example {example} (.json keeps every name)"
            )
        );
        return spelled;
    }
}
