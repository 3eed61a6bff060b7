namespace PureCorrect.Formats.Tables;

/// <summary>A title for each column of a table.</summary>
internal sealed record Header(int Line, string[] Titles)
{
    /// <summary>Gets a value indicating whether the file has numbers alone, and these titles stand in.</summary>
    public bool IsMadeUp { get; init; }

    /// <summary>Gives the titles of [A | b].</summary>
    public static Header MadeUp(int line, int count, bool hasNames) =>
        new(
            line,
            [
                .. hasNames ? ["name"] : Array.Empty<string>(),
                .. Enumerable.Range(1, count - 1).Select(j => $"x{j}"),
                "rhs",
            ]
        )
        {
            IsMadeUp = true,
        };
}
