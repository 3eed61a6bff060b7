using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Tables;

/// <summary>Goes through the lines above a table's first row, and finds its header among them.</summary>
internal sealed class Preamble(List<FormatIssue> warnings)
{
    /// <summary>This many cells 0, 1, 2 and so on are no row of coefficients by chance.</summary>
    private const int SurelyNumberedFrom = 6;

    private Header? stated;
    private Header? commented;
    private Header? numbered;
    private (int Line, string Text)? doubtful;

    public static FormatIssue NoteWarning(int line, ReadOnlySpan<char> note) =>
        new(line, $"the note {Names.Quote(note)} has no numbers and is left out");

    public static ReadException NoRows() => new(0, "the model is empty: the table has a header but no rows");

    /// <summary>Gives the header once the row is the table's first, and null until then.</summary>
    public Header? Read(ITableRow row)
    {
        string[] cells = [.. Enumerable.Range(0, row.Count).Select(k => row[k].ToString())];
        var filled = Array.FindAll(cells, cell => cell.Length > 0);
        if (filled.Length == 0)
        {
            return null;
        }

        if (stated is not null)
        {
            return IsNote(filled, row.Line) ? null : Aligned(stated, cells, row);
        }

        if (IsComment(filled))
        {
            commented = HasRhs(Uncommented(cells)) ? new(row.Line, cells) : commented;
            return null;
        }

        if (HasRhs(filled))
        {
            stated = new(row.Line, cells);
            return null;
        }

        if (numbered is not null)
        {
            return UnderNumbers(numbered, cells);
        }

        if (IsNumbering(cells))
        {
            numbered = new(row.Line, cells);
            return null;
        }

        return UnderComment(cells) ?? WithoutHeader(row.Line, cells, filled);
    }

    public ReadException NoTable() =>
        (stated ?? numbered) is null
            ? new(doubtful?.Line ?? 0, "found neither a header that ends in 'rhs' nor a row of numbers")
            : NoRows();

    private static bool HasRhs(string[] cells) =>
        cells.Length > 1 && Array.Exists(cells, cell => Titles.RoleOf(cell) == ColumnRole.Rhs);

    /// <summary>A spreadsheet's error value starts like a comment, but stands beside numbers.</summary>
    private static bool IsComment(string[] filled) =>
        filled[0] is "#" or ['#', ' ', ..]
        || (filled[0][0] == '#' && !Array.Exists(filled, cell => TableNumbers.IsNumber(cell)));

    private static string[] Uncommented(string[] cells) =>
        cells[0] == "#" ? cells[1..] : [cells[0].TrimStart('#', ' '), .. cells[1..]];

    /// <summary>
    /// Tells whether the cells are the titles that pandas or R make up, perhaps after an empty corner.
    /// </summary>
    private static bool IsNumbering(string[] cells)
    {
        var hasCorner = cells[0].Length == 0;
        var titles = cells[(hasCorner ? 1 : 0)..(cells is [_, .., ""] ? ^1 : ^0)];
        bool IsLettered(string letter) => titles.Index().All(title => title.Item == $"{letter}{title.Index + 1}");
        var isNumbered = CountFromZero(titles) && (hasCorner || titles.Length >= SurelyNumberedFrom);
        return titles.Length > 1 && (IsLettered("V") || IsLettered("X") || isNumbered);
    }

    private static bool CountFromZero(string[] cells) =>
        cells.Index().All(cell => Numbers.TryParse(cell.Item, out var number) && number == cell.Index);

    /// <summary>R's write.table and a printed data frame give the column of row names no title.</summary>
    private Header Aligned(Header header, string[] first, ITableRow row)
    {
        var lacksCorner = first.Length == header.Titles.Length + 1 && first[^1].Length > 0;
        var isName =
            row.IsQuoted(0) || (Titles.IsLabel(first[0]) && Titles.RoleOf(header.Titles[0]) == ColumnRole.Variable);
        var isNumber = !isName && first[0] is "0" or "1" && !row.MaySplitNumbers;
        if (lacksCorner && isNumber)
        {
            warnings.Add(
                new(row.Line, "the rows have a cell more than the header, so the first is taken for row numbers")
            );
        }

        return lacksCorner && (isName || isNumber) ? header with { Titles = [string.Empty, .. header.Titles] } : header;
    }

    /// <summary>A subtitle between the header and the first row says nothing about the columns.</summary>
    private bool IsNote(string[] filled, int line)
    {
        var isNote = filled is [var only] && (only[0] == '#' || Titles.IsLabel(only));
        if (isNote)
        {
            warnings.Add(NoteWarning(line, filled[0]));
        }

        return isNote;
    }

    private Header UnderNumbers(Header header, string[] first)
    {
        var count = header.Titles.Count(title => title.Length > 0);
        var hasNames = header.Titles[0].Length == 0 || first.Length > header.Titles.Length;
        var index = hasNames ? "the first column for row names, " : string.Empty;
        warnings.Add(
            new(header.Line, $"this line is taken for a data frame's column labels, {index}and the last column for rhs")
        );
        return Header.MadeUp(header.Line, count, hasNames);
    }

    /// <summary>NumPy writes its header as a comment. A lone # may also be the title of row numbers.</summary>
    private Header? UnderComment(string[] first)
    {
        if (commented is null || !Array.Exists(first, cell => TableNumbers.IsNumber(cell)))
        {
            return null;
        }

        string[][] readings = [Uncommented(commented.Titles), commented.Titles];
        return Array.Find(readings, titles => titles.Length == first.Length) is { } fitting
            ? commented with
            {
                Titles = fitting,
            }
            : null;
    }

    private Header? WithoutHeader(int line, string[] cells, string[] filled)
    {
        var text = Array.Find(filled, cell => !TableNumbers.IsNumber(cell));
        if (cells.Length == 1 || text is not null)
        {
            doubtful = filled.Length > 1 ? (line, text!) : doubtful;
            return null;
        }

        if (doubtful is var (doubtfulLine, word))
        {
            throw new ReadException(
                doubtfulLine,
                $"this line is neither a header that ends in 'rhs' nor a row of numbers: it has {Names.Quote(word)}"
            );
        }

        if (cells.Length > 2 && CountFromZero(cells))
        {
            warnings.Add(new(line, "this line is read as a row; if it holds a data frame's column labels, delete it"));
        }

        // A later row with a number in that last cell shows that it was no stray separator, and is refused.
        var endsWithSeparator = cells[^1].Length == 0;
        if (endsWithSeparator)
        {
            warnings.Add(
                new(
                    line,
                    "the rows end with an empty cell, which is taken for a stray separator "
                        + "and not for a right-hand side of zero"
                )
            );
        }

        return Header.MadeUp(line, cells.Length - (endsWithSeparator ? 1 : 0), hasNames: false);
    }
}
