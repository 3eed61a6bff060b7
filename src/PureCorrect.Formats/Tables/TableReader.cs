using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Tables;

/// <summary>Reads a table with a header that ends in "rhs", or one of numbers alone, which is [A | b].</summary>
internal sealed class TableReader
{
    private const int Blank = -1;
    private const int NameColumn = -2;
    private const int SenseColumn = -3;
    private const int RhsColumn = -4;
    private const int RemarksColumn = -5;

    private readonly ModelBuilder model = new();
    private readonly TableNumbers numbers = new();
    private readonly List<(int Sense, double Value)> sides = [];
    private readonly List<(int Line, int Cells, string FirstText)> titles = [];

    /// <summary>For each column of the table, its variable or one of the roles above.</summary>
    private int[] roles = [];
    private int rhsIndex;

    public static NamedModel Read(IEnumerable<ITableRow> rows)
    {
        var reader = new TableReader();
        foreach (var row in rows)
        {
            reader.Add(row);
        }

        return reader.Finish();
    }

    private static int RoleOf(ReadOnlySpan<char> title) =>
        title.ToString().ToUpperInvariant() switch
        {
            "" => Blank,
            "NAME" => NameColumn,
            "SENSE" => SenseColumn,
            "RHS" => RhsColumn,
            _ => 0,
        };

    private static int SenseOf(ReadOnlySpan<char> cell, int line) =>
        cell.ToString().TrimStart('\'').Replace(" ", string.Empty).ToUpperInvariant() switch
        {
            "" or "<=" or "=<" or "<" or "≤" or "≦" or "⩽" or "L" or "LE" => -1,
            ">=" or "=>" or ">" or "≥" or "≧" or "⩾" or "G" or "GE" => 1,
            "=" or "==" or "E" or "EQ" => 0,
            "?" => throw new ReadException(
                line,
                "the sense is '?', as left when a sign is lost in a legacy code page; type <= or >="
            ),
            _ => throw new ReadException(line, $"the sense must be <=, >= or =, not {Names.Quote(cell)}"),
        };

    private void Add(ITableRow row)
    {
        if (roles.Length > 0)
        {
            AddConstraint(row);
            return;
        }

        var filled = Enumerable.Range(0, row.Count).Where(k => !row[k].IsEmpty).ToArray();

        // A spreadsheet's error value starts like a comment, but stands beside numbers.
        if (filled.Length == 0 || (row[filled[0]] is ['#', _, ..] && !filled.Any(k => TableNumbers.IsNumber(row[k]))))
        {
            return;
        }

        if (filled.Length > 1 && filled.Any(k => RoleOf(row[k]) == RhsColumn))
        {
            ReadHeader(row);
        }
        else if (row.Count > 1 && filled.All(k => TableNumbers.IsNumber(row[k])))
        {
            StartWithoutHeader(row);
        }
        else
        {
            titles.Add(
                (row.Line, filled.Length, row[filled.FirstOrDefault(k => !TableNumbers.IsNumber(row[k]))].ToString())
            );
        }
    }

    private void ReadHeader(ITableRow row)
    {
        roles = [.. Enumerable.Range(0, row.Count).Select(k => RoleOf(row[k]))];
        rhsIndex = Array.IndexOf(roles, RhsColumn);
        for (var k = 0; k < roles.Length; k++)
        {
            if (roles[k] is < Blank and > RemarksColumn && Array.IndexOf(roles, roles[k]) < k)
            {
                throw new ReadException(row.Line, $"the header has two columns named {Names.Quote(row[k])}");
            }

            if (roles[k] < 0)
            {
                continue;
            }

            if (k > rhsIndex)
            {
                model.Warnings.Add(
                    new(
                        row.Line,
                        $"the column {Names.Quote(row[k])} comes after rhs, so it is taken for remarks and left out"
                    )
                );
            }

            roles[k] =
                k > rhsIndex
                    ? RemarksColumn
                    : model.AddVariable(
                        TableWriter.Unguarded(row[k].ToString()),
                        double.NegativeInfinity,
                        double.PositiveInfinity,
                        row.Line
                    );
        }

        // Data frames and spreadsheets leave the corner above the row names empty.
        if (roles[0] == Blank && !roles.Contains(NameColumn))
        {
            roles[0] = NameColumn;
        }
    }

    private void StartWithoutHeader(ITableRow row)
    {
        if (titles.FindLast(title => title.Cells > 1) is { Line: > 0 } doubtful)
        {
            throw new ReadException(
                doubtful.Line,
                $"this line is neither a header that ends in 'rhs' nor a row of numbers: "
                    + $"it has {Names.Quote(doubtful.FirstText)}"
            );
        }

        // A later row with a number in that last cell shows that it was no stray separator, and is refused.
        var endsWithSeparator = row[row.Count - 1].IsEmpty;
        if (endsWithSeparator)
        {
            model.Warnings.Add(
                new(
                    row.Line,
                    "the rows end with an empty cell, which is taken for a stray separator "
                        + "and not for a right-hand side of zero"
                )
            );
        }

        rhsIndex = row.Count - (endsWithSeparator ? 2 : 1);
        roles = [.. Enumerable.Range(0, rhsIndex), RhsColumn];
        for (var j = 0; j < rhsIndex; j++)
        {
            model.AddVariable($"x{j + 1}", double.NegativeInfinity, double.PositiveInfinity, row.Line);
        }

        AddConstraint(row);
    }

    private void AddConstraint(ITableRow row)
    {
        var (first, filled) = (-1, 0);
        for (var k = 0; k < row.Count && filled < 2; k++)
        {
            if (!row[k].IsEmpty)
            {
                (first, filled) = (first < 0 ? k : first, filled + 1);
            }
        }

        if (filled == 0)
        {
            return;
        }

        var isPlaceForNote =
            row.Count == 1 || row[first][0] == '#' || (first < roles.Length && roles[first] == NameColumn);
        if (filled == 1 && isPlaceForNote && !TableNumbers.IsNumber(row[first]))
        {
            model.Warnings.Add(new(row.Line, $"the note {Names.Quote(row[first])} has no numbers and is left out"));
            return;
        }

        if (row.Count <= rhsIndex)
        {
            throw new ReadException(
                row.Line,
                $"the row has {row.Count} cells, but the table has {rhsIndex + 1} columns"
            );
        }

        var (index, name, sense, side) = (model.RowCount, string.Empty, -1, 0.0);
        for (var k = 0; k < row.Count; k++)
        {
            var role = k < roles.Length ? roles[k] : Blank;
            if (role >= 0)
            {
                AddCoefficient(row, k, index, role);
            }
            else if (role == NameColumn)
            {
                name = TableWriter.Unguarded(row[k].ToString());
            }
            else if (role == SenseColumn)
            {
                sense = SenseOf(row[k], row.Line);
            }
            else if (role == RhsColumn)
            {
                side = numbers.TryPlain(row, k) ?? ParseSide(row, index);
            }
            else if (role == RemarksColumn && TableNumbers.IsNumber(row[k]))
            {
                throw new ReadException(
                    row.Line,
                    $"the number {Names.Quote(row[k])} stands after rhs, which must be the last column of numbers"
                );
            }
            else if (role == Blank && !row[k].IsEmpty)
            {
                throw new ReadException(
                    row.Line,
                    $"cell {k + 1}, {Names.Quote(row[k])}, is in no column of the table "
                        + "(a decimal comma needs semicolons between cells)"
                );
            }
        }

        model.AddRow(name, double.NegativeInfinity, double.PositiveInfinity, row.Line);
        sides.Add((sense, side));
    }

    private void AddCoefficient(ITableRow row, int cell, int index, int column)
    {
        var value = numbers.TryPlain(row, cell) ?? ParseCoefficient(row, cell, index, column);
        if (value != 0)
        {
            model.Entries.Add((index, column, Numbers.Coefficient(value, row.Line)));
        }
    }

    private double ParseCoefficient(ITableRow row, int cell, int index, int column) =>
        numbers.Parse(row, cell, model.Variables.All[column], value => model.Entries.Add((index, column, value)));

    private double ParseSide(ITableRow row, int index) =>
        numbers.Parse(row, rhsIndex, "rhs", value => sides[index] = sides[index] with { Value = value });

    private NamedModel Finish()
    {
        if (roles.Length == 0)
        {
            throw new ReadException(
                titles.Find(title => title.Cells > 1).Line,
                "found neither a header that ends in 'rhs' nor a row of numbers"
            );
        }

        if (sides.Count == 0)
        {
            throw new ReadException(0, "the model is empty: the table has a header but no rows");
        }

        numbers.Settle();
        for (var i = 0; i < sides.Count; i++)
        {
            if (sides[i].Sense >= 0)
            {
                model.RowLower[i] = Numbers.Side(sides[i].Value);
            }

            if (sides[i].Sense <= 0)
            {
                model.RowUpper[i] = Numbers.Side(sides[i].Value);
            }
        }

        return model.Build();
    }
}
