namespace PureCorrect.Formats.Tables;

/// <summary>What the words of a table mean.</summary>
internal static class Titles
{
    public static ColumnRole RoleOf(ReadOnlySpan<char> title) =>
        title.ToString().ToUpperInvariant() switch
        {
            "" => ColumnRole.Blank,
            "NAME" => ColumnRole.Name,
            "SENSE" => ColumnRole.Sense,
            "RHS" => ColumnRole.Rhs,
            _ => ColumnRole.Variable,
        };

    /// <summary>Knows the titles that pandas, R and people give to row numbers.</summary>
    public static bool IsIndex(string title) =>
        title is "X" or "...1"
        || title.ToUpperInvariant() is "#" or "NO" or "NO." or "NR" or "ID" or "ROW" or "INDEX" or "LEVEL_0"
        || title.StartsWith("Unnamed: ", StringComparison.Ordinal);

    public static bool IsTotal(string title) =>
        title.ToUpperInvariant() is "TOTAL" or "TOTALS" or "SUM" or "LHS" or "LEFT-HAND SIDE" or "USED" or "USAGE";

    public static bool IsSlack(string title) =>
        title.ToUpperInvariant()
            is "SLACK"
                or "SURPLUS"
                or "SLACK/SURPLUS"
                or "UNUSED"
                or "REMAINING"
                or "SHADOW PRICE";

    public static bool IsObjective(string name) =>
        name.ToUpperInvariant() is "OBJ" or "OBJECTIVE" or "PROFIT" or "COST" or "MAX" or "MIN";

    /// <summary>Gives -1 for at most, 0 for equal and 1 for at least.</summary>
    public static int? SenseOf(ReadOnlySpan<char> cell) =>
        cell.ToString().TrimStart('\'').Replace(" ", string.Empty).ToUpperInvariant() switch
        {
            "<=" or "=<" or "<" or "≤" or "≦" or "⩽" or "L" or "LE" => -1,
            ">=" or "=>" or ">" or "≥" or "≧" or "⩾" or "G" or "GE" => 1,
            "=" or "==" or "E" or "EQ" => 0,
            _ => null,
        };

    /// <summary>Reads the word that marks an objective in the sense column.</summary>
    public static bool? Maximizes(ReadOnlySpan<char> cell) =>
        cell.ToString().ToUpperInvariant() switch
        {
            "MAX" or "MAXIMIZE" or "MAXIMISE" => true,
            "MIN" or "MINIMIZE" or "MINIMISE" => false,
            _ => null,
        };

    /// <summary>Tells a row's name from a mistyped or missing number.</summary>
    public static bool IsLabel(string cell) =>
        cell is not ("" or "O" or "o" or "l")
        && char.IsLetter(cell[0])
        && !TableNumbers.IsNumber(cell)
        && cell.ToUpperInvariant() is not ("NA" or "NAN" or "NULL" or "NONE" or "TRUE" or "FALSE");
}
