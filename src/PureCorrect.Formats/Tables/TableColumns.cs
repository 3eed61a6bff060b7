using PureCorrect.Formats.Gathering;
using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Tables;

/// <summary>The role of each column of a table, as its header and its first row show it.</summary>
internal sealed class TableColumns
{
    private readonly ColumnRole[] roles;
    private readonly int[] variables;

    public TableColumns(Header header, ITableRow first, ModelBuilder model)
    {
        Header = header;
        roles = [.. header.Titles.Select(title => Titles.RoleOf(title))];
        variables = new int[roles.Length];
        RhsIndex = Array.IndexOf(roles, ColumnRole.Rhs);
        var isRhsFirst = !roles.AsSpan(0, RhsIndex).Contains(ColumnRole.Variable);
        LastIndex = isRhsFirst ? Array.FindLastIndex(roles, role => role != ColumnRole.Blank) : RhsIndex;
        CheckRepeats();
        FindNames(first);
        for (var k = 0; k < roles.Length; k++)
        {
            if (roles[k] == ColumnRole.Variable)
            {
                roles[k] = k <= LastIndex ? AddVariable(k, model) : LeaveOut(k, model);
            }
        }
    }

    public Header Header { get; }

    public int RhsIndex { get; }

    /// <summary>Gets the last column of the model. That is rhs, unless it comes before the variables.</summary>
    public int LastIndex { get; }

    /// <summary>Gets a value indicating whether only its first cell shows that a column holds the names.</summary>
    public bool HasGuessedNames { get; private set; }

    public bool HasSense => roles.Contains(ColumnRole.Sense);

    public ColumnRole this[int index] => index < roles.Length ? roles[index] : ColumnRole.Blank;

    public int VariableAt(int index) => variables[index];

    /// <summary>Sheets for a solver often leave the column of senses without a title.</summary>
    public void FindSense(ITableRow row)
    {
        for (var k = 0; k < LastIndex && !HasSense; k++)
        {
            if (roles[k] == ColumnRole.Blank && Titles.SenseOf(row[k]) is not null)
            {
                roles[k] = ColumnRole.Sense;
            }
        }
    }

    private void CheckRepeats()
    {
        for (var k = 0; k < roles.Length; k++)
        {
            if (roles[k] is not (ColumnRole.Blank or ColumnRole.Variable) && Array.IndexOf(roles, roles[k]) < k)
            {
                throw new ReadException(
                    Header.Line,
                    $"the header has two columns named {Names.Quote(Header.Titles[k])}"
                );
            }
        }
    }

    /// <summary>Data frames and spreadsheets leave the corner above the row names empty.</summary>
    private void FindNames(ITableRow first)
    {
        if (roles.Contains(ColumnRole.Name))
        {
            roles[0] = roles[0] == ColumnRole.Blank ? ColumnRole.Ignored : roles[0];
            return;
        }

        // A table need not start in a sheet's first column.
        var start = Enumerable.Range(0, roles.Length).First(k => roles[k] != ColumnRole.Blank || !first[k].IsEmpty);
        HasGuessedNames =
            roles[start] == ColumnRole.Variable && start + 1 < RhsIndex && Titles.IsLabel(first[start].ToString());
        if (HasGuessedNames || roles[start] == ColumnRole.Blank)
        {
            roles[start] = ColumnRole.Name;
        }
        else if (start > 0)
        {
            roles[0] = ColumnRole.Name;
        }
    }

    private ColumnRole AddVariable(int index, ModelBuilder model)
    {
        var name = TableWriter.Unguarded(Header.Titles[index]);
        variables[index] = model.AddVariable(name, double.NegativeInfinity, double.PositiveInfinity, Header.Line);
        return ColumnRole.Variable;
    }

    private ColumnRole LeaveOut(int index, ModelBuilder model)
    {
        var title = Header.Titles[index];
        model.Warnings.Add(
            new(
                Header.Line,
                $"the column {Names.Quote(title)} comes after rhs, so it is taken for remarks and left out"
            )
        );
        return Titles.IsSlack(title) ? ColumnRole.Ignored : ColumnRole.Remarks;
    }
}
