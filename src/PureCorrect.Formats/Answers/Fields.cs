using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Answers;

/// <summary>Takes the words of a line off either end. What is left in the middle may be a name with spaces.</summary>
internal ref struct Fields(ReadOnlySpan<char> line, int number)
{
    public ReadOnlySpan<char> Rest { get; private set; } = line.Trim();

    public static Fields Of(Lines lines) => new(lines.Current.Span, lines.Number);

    public ReadOnlySpan<char> First(string what)
    {
        var end = Rest.IndexOfAny(' ', '\t');
        var word = end < 0 ? Rest : Rest[..end];
        Rest = Rest[word.Length..].TrimStart();
        return word.IsEmpty ? throw Lacks(what) : word;
    }

    public ReadOnlySpan<char> Last(string what)
    {
        var word = Rest[(Rest.LastIndexOfAny(' ', '\t') + 1)..];
        Rest = Rest[..^word.Length].TrimEnd();
        return word.IsEmpty ? throw Lacks(what) : word;
    }

    public int Count(string what) =>
        First(what) is var word && int.TryParse(word, out var count)
            ? count
            : throw new ReadException(number, $"{what} must be a whole number, not {Names.Quote(word)}");

    private readonly ReadException Lacks(string what) => new(number, $"the line lacks {what}");
}
