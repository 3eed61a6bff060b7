using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Mps;

/// <summary>
/// The named sets of one section, of which one applies: the chosen one, or else the first. A line with no name belongs
/// to every set.
/// </summary>
internal sealed class MpsSets(string section, string? chosen = null)
{
    public const string All = "all";

    private const int ShownNames = 5;

    private readonly List<string> names = [];
    private int secondLine;
    private bool hasSeenChosen;

    public bool HasSeveral => names.Count > 1;

    private string Listed => string.Join(", ", names.Select(name => Names.Quote(name)));

    public bool Applies(ReadOnlySpan<char> set, int line)
    {
        if (set.IsEmpty)
        {
            return true;
        }

        if (names.Count < ShownNames && !IsKnown(set))
        {
            names.Add(set.ToString());
            secondLine = names.Count == 2 ? line : secondLine;
        }

        var isChosen = set.SequenceEqual(chosen ?? names[0]);
        hasSeenChosen |= isChosen;
        return isChosen || chosen == All;
    }

    /// <summary>Gives the warning that a set was passed over without the user's say, if one was.</summary>
    public FormatIssue? Finish(string advice = "")
    {
        if (chosen is not (null or All) && !hasSeenChosen)
        {
            var known = names.Count > 0 ? $"it has {Listed}" : "it names none";
            throw new ReadException(0, $"the file has no {section} set {Names.Quote(chosen)}; {known}");
        }

        return chosen is null && HasSeveral
            ? new(secondLine, $"{section} has more than one set ({Listed}); only the first is used{advice}")
            : null;
    }

    private bool IsKnown(ReadOnlySpan<char> set)
    {
        foreach (var name in names)
        {
            if (set.SequenceEqual(name))
            {
                return true;
            }
        }

        return false;
    }
}
