namespace PureCorrect.Formats.Lp;

/// <summary>
/// A token. The value of a sign is 1 or -1, and that of a comparison is -1 for at most, 0 for equal and 1 for at least.
/// </summary>
internal readonly record struct LpToken(
    LpTokenKind Kind,
    ReadOnlyMemory<char> Text,
    double Value,
    int Line,
    bool StartsLine
)
{
    public bool Is(string word) =>
        Kind == LpTokenKind.Name && Text.Span.Equals(word, StringComparison.OrdinalIgnoreCase);
}
