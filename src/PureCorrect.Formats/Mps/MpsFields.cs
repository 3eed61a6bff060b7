using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Mps;

/// <summary>The fields of one MPS line that are not blank.</summary>
internal readonly ref struct MpsFields
{
    public const int Capacity = 8;

    private readonly ReadOnlySpan<char> line;
    private readonly ReadOnlySpan<Range> ranges;

    private MpsFields(ReadOnlySpan<char> line, ReadOnlySpan<Range> ranges)
    {
        this.line = line;
        this.ranges = ranges;
    }

    public int Count => ranges.Length;

    private static ReadOnlySpan<int> FixedStarts => [1, 4, 14, 24, 39, 49];

    private static ReadOnlySpan<int> FixedWidths => [2, 8, 8, 12, 8, 12];

    /// <summary>Gets a field, or nothing past the last.</summary>
    public ReadOnlySpan<char> this[int index] => index < Count ? line[ranges[index]] : [];

    public static MpsFields Free(ReadOnlySpan<char> line, Span<Range> room)
    {
        var count = 0;
        for (var at = 0; at < line.Length && count < room.Length; at++)
        {
            var start = at;
            while (at < line.Length && (line[at] is > ' ' and < '\u0085' || !char.IsWhiteSpace(line[at])))
            {
                at++;
            }

            if (at > start)
            {
                room[count++] = start..at;
            }
        }

        return new(line, room[..count]);
    }

    /// <summary>Cuts at the standard columns. A number may run past its field if it ends the line.</summary>
    public static MpsFields Fixed(ReadOnlySpan<char> line, Span<Range> room, int lineNumber)
    {
        var (count, covered) = (0, 0);
        for (var field = 0; field < FixedStarts.Length && FixedStarts[field] < line.Length; field++)
        {
            var (start, end) = (FixedStarts[field], Math.Min(line.Length, FixedStarts[field] + FixedWidths[field]));
            if (field is 2 or 4 && line[start] == '$')
            {
                break;
            }

            if (!line[covered..start].IsWhiteSpace())
            {
                throw new ReadException(lineNumber, "the fields are not in the columns of fixed MPS");
            }

            var runsOn =
                field is 3 or 5
                && end < line.Length
                && line[end] != ' '
                && line[end - 1] != ' '
                && !line[start..].Trim().Contains(' ');
            covered = runsOn ? line.Length : end;
            var content = line[start..covered];
            if (!content.IsWhiteSpace())
            {
                room[count++] = (covered - content.TrimStart().Length)..(start + content.TrimEnd().Length);
            }

            if (runsOn)
            {
                break;
            }
        }

        return new(line, room[..count]);
    }

    /// <summary>Tells whether the line has ended by this field, or goes on as a comment.</summary>
    public bool EndsAt(int index) => this[index] is [] or ['$' or '*', ..];

    public bool Is(int index, string word) => this[index].Equals(word, StringComparison.OrdinalIgnoreCase);

    public ReadOnlySpan<char> From(int index) => index < Count ? line[ranges[index].Start..].Trim() : [];
}
