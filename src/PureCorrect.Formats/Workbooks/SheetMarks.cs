using System.Text.RegularExpressions;
using System.Xml;
using PureCorrect.Formats.Tables;
using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Workbooks;

/// <summary>
/// What the workbook library does not tell of a sheet's cells: their formulas, and whether they lack a value, which
/// would read as zero. Rows count from 1, and columns from 0.
/// </summary>
internal sealed partial class SheetMarks
{
    private const int Letters = 26;

    private readonly Dictionary<(int Row, int Column), Mark> marks = [];

    /// <summary>A formula that is filled down is stored once, under a number.</summary>
    private readonly Dictionary<string, CellFormula> shared = [];

    public static SheetMarks Read(Stream part)
    {
        var sheet = new SheetMarks();
        using var xml = XmlReader.Create(part, new() { CloseInput = true });
        var (row, column) = (0, -1);
        while (Next(xml))
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                (row, column) = (int.TryParse(xml.GetAttribute("r"), out var stated) ? stated : row + 1, -1);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = xml.GetAttribute("r") is { } place ? ColumnOf(place) : column + 1;
                sheet.ReadCell(xml, row, column);
            }
        }

        return sheet;
    }

    public static string Place(int row, int column) => $"{ColumnName(column)}{row}";

    public CellFormula FormulaAt(int row, int column) => marks.GetValueOrDefault((row, column)).Formula;

    public string? FaultAt(int row, int column) =>
        marks.GetValueOrDefault((row, column)) switch
        {
            { IsError: true } => $"cell {Place(row, column)} holds an error value such as #DIV/0!",
            { LacksResult: true } => $"the formula in cell {Place(row, column)} has no saved result; "
                + "open the workbook in a spreadsheet program and save it",
            _ => null,
        };

    private static bool Next(XmlReader xml) =>
        xml.Depth <= Limits.Nesting
            ? xml.Read()
            : throw new ReadException(0, $"the workbook nests deeper than {Limits.Nesting} levels, which is the limit");

    private static int ColumnOf(string place) =>
        place
            .TakeWhile(char.IsAsciiLetter)
            .Aggregate(0, (sum, letter) => Letters * sum + char.ToUpperInvariant(letter) - 'A' + 1) - 1;

    private static string ColumnName(int column) =>
        column < 0 ? string.Empty : ColumnName(column / Letters - 1) + (char)('A' + column % Letters);

    /// <summary>A total combines several cells of its own row with cells elsewhere, or says SUMPRODUCT.</summary>
    private static CellFormula KindOf(string formula, int row)
    {
        var isOwn = Reference().Matches(formula).Select(match => match.Groups["row"].Value == $"{row}").ToList();
        var combines = isOwn.Count(own => own) > 1 && isOwn.Count(own => !own) > 1;
        var saysSo =
            isOwn.Contains(true)
            && (
                formula.Contains("SUMPRODUCT(", StringComparison.OrdinalIgnoreCase)
                || formula.Contains("MMULT(", StringComparison.OrdinalIgnoreCase)
            );
        return combines || saysSo ? CellFormula.RowSum : CellFormula.Other;
    }

    [GeneratedRegex(@"(?<![\w!$])\$?[A-Z]{1,3}\$?(?<row>[0-9]{1,7})(?![\w(])")]
    private static partial Regex Reference();

    private void ReadCell(XmlReader xml, int row, int column)
    {
        var (type, depth, isEmpty) = (xml.GetAttribute("t"), xml.Depth, xml.IsEmptyElement);
        string? formula = null;
        string? group = null;
        var (element, hasResult) = (string.Empty, type == "str");
        while (!isEmpty && Next(xml) && xml.Depth > depth)
        {
            element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : element;
            if (element == "f")
            {
                group ??= xml.GetAttribute("si");
                formula += xml.Value;
            }

            hasResult |= element == "v" && xml.NodeType == XmlNodeType.Text;
        }

        if (formula is not null || type == "e")
        {
            marks[(row, column)] = new(Kind(formula, group, row), type == "e", !hasResult);
        }
    }

    private CellFormula Kind(string? formula, string? group, int row) =>
        (formula, group) switch
        {
            (null, _) => CellFormula.None,
            (_, null) => KindOf(formula, row),
            ("", _) => shared.GetValueOrDefault(group, CellFormula.Other),
            _ => shared[group] = KindOf(formula, row),
        };

    private readonly record struct Mark(CellFormula Formula, bool IsError, bool LacksResult);
}
