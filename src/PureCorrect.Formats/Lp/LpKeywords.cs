namespace PureCorrect.Formats.Lp;

/// <summary>
/// The words that open sections. They are not reserved: "gen" or "end" can name a variable or a row where no section
/// could start.
/// </summary>
internal static class LpKeywords
{
    private const int LongestKeyword = 9;

    public static bool OpensModel(string word) =>
        Of(word) is LpSection.Minimize or LpSection.Maximize or LpSection.Constraints || word == "SUBJECT";

    public static bool IsHyphenated(ReadOnlySpan<char> word) =>
        word.Equals("semi-continuous", StringComparison.OrdinalIgnoreCase)
        || word.Equals("multi-objectives", StringComparison.OrdinalIgnoreCase);

    public static bool IsKeyword(string name) =>
        Of(name) != LpSection.None
        || name.ToUpperInvariant() is "FREE" or "INF" or "INFINITY" or "SUBJECT" or "SUCH" or "LAZY" or "USER";

    /// <summary>Gives the section that the next tokens would open, and how many tokens its keyword has.</summary>
    public static (LpSection Section, int Length) Ahead(LpTokens tokens)
    {
        var first = tokens.Peek();
        if (first.Kind != LpTokenKind.Name || first.Text.Length > LongestKeyword)
        {
            return (first.Kind == LpTokenKind.End ? LpSection.End : LpSection.None, 0);
        }

        var second = tokens.Peek(1);
        bool Are(string one, string other) => first.Is(one) && second.Is(other);
        if (Are("subject", "to") || Are("such", "that"))
        {
            return (LpSection.Constraints, 2);
        }

        if (Are("lazy", "constraints"))
        {
            // Gurobi may add how lazy they are.
            var hasLevel =
                tokens.Peek(2) is { Kind: LpTokenKind.Number, StartsLine: false } && tokens.Peek(3).StartsLine;
            return (LpSection.Constraints, hasLevel ? 3 : 2);
        }

        if (Are("general", "constraints") || Are("user", "cuts"))
        {
            return (LpSection.Unsupported, 2);
        }

        var isSemiContinuous = first.Is("semi") && second.Kind == LpTokenKind.Sign && tokens.Peek(2).Is("continuous");
        return isSemiContinuous ? (LpSection.SemiContinuous, 3) : (Of(first.Text.Span), 1);
    }

    public static LpSection Of(ReadOnlySpan<char> word)
    {
        Span<char> capitals = stackalloc char[LongestKeyword];
        return word.Length > LongestKeyword ? LpSection.None : OfCapitals(capitals[..word.ToUpperInvariant(capitals)]);
    }

    private static LpSection OfCapitals(ReadOnlySpan<char> word) =>
        word switch
        {
            "MIN" or "MINIMIZE" or "MINIMISE" or "MINIMUM" => LpSection.Minimize,
            "MAX" or "MAXIMIZE" or "MAXIMISE" or "MAXIMUM" => LpSection.Maximize,
            "ST" or "S.T." or "ST." or "S.T" => LpSection.Constraints,
            "BOUND" or "BOUNDS" => LpSection.Bounds,
            "GEN" or "GENERAL" or "GENERALS" or "INT" or "INTEGER" or "INTEGERS" => LpSection.Integers,
            "BIN" or "BINARY" or "BINARIES" => LpSection.Binaries,
            "SEMI" or "SEMIS" => LpSection.SemiContinuous,
            "SOS" => LpSection.Sos,
            "PWL" or "PWLOBJ" or "GENCONS" => LpSection.Unsupported,
            "END" => LpSection.End,
            _ => LpSection.None,
        };
}
