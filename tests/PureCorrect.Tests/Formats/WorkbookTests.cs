using System.IO.Compression;
using System.Security;
using System.Text;
using LanguageExt;
using PureCorrect.Formats;

namespace PureCorrect.Tests.Formats;

public class WorkbookTests
{
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Main = $"xmlns='{Schemas}/spreadsheetml/2006/main'";
    private const string Links = $"{Schemas}/officeDocument/2006/relationships";

    [Theory]
    [InlineData("<c r='A3'><f>1+0.234</f><v>1.234</v></c>", null)]
    [InlineData("<c r='A3' t='inlineStr'><is><t>1,2340</t></is></c>", null)]
    [InlineData("<c r='A3'><f>1+1</f></c>", "cell A3 has no saved result")]
    [InlineData("<c r='A3' t='e'><v>#DIV/0!</v></c>", "cell A3 holds an error")]
    [InlineData("<c r='A3' t='b'><v>1</v></c>", "line 3: in sheet 'Plan', 'True' in column 'x' is not a number")]
    [InlineData("<c r='A3'", "damaged")]
    public void AWorkbookCellIsReadOrRefused(string cell, string cause)
    {
        var rows = $"<row r='2'>{Cell("A2", "x")}{Cell("B2", "RHS")}</row><row r='3'>{cell}{Cell("B3", "-2")}</row>";
        var result = ModelFile.Read(Workbook(("Plan", $"<sheetData>{rows}</sheetData>")));
        if (cause is null)
        {
            Assert.Equal(Rows("1.234 x <= -2", "x free"), result.Value().System);
        }
        else
        {
            Assert.Contains(cause, result.Error().Message);
        }
    }

    [Theory]
    [InlineData("name|x|y|Eingesetzt|sense|rhs", "a|2|3|=SUMPRODUCT(B2:C2,$B$9:$C$9)|<=|6")]
    [InlineData("name|x|y|Used|sense|rhs|Room", "a|2|3|=Other!A1→5|<=|6|=F2-D2→1")]
    [InlineData("|x|y|||rhs", "a|2|3|=B2*$B$9+C2*$C$9→0|<=|6")]
    [InlineData("||Limit|x|y|sense|rhs", "||a|2|=D2*$H$1→3|<=|=2*3→6")]
    public void ASheetForASolverKeepsOnlyItsVariables(string header, string row)
    {
        var model = ModelFile.Read(Workbook(("Plan", Sheet(header, row)))).Value();
        Assert.Equal((Rows("2 x + 3 y <= 6", "x free|y free"), "a"), (model.System, model.RowNames[0]));
    }

    [Theory]
    [InlineData("Plan for spring", "by the dairy")]
    [InlineData("column|meaning", "rhs|what is at hand", "x|tonnes")]
    [InlineData("rhs|what is at hand", "version|3")]
    [InlineData("2024|12", "2025|14")]
    public void ASheetOfNotesMayComeFirst(params string[] notes)
    {
        var model = ModelFile.Read(Workbook(("Notes", Sheet(notes)), ("Plan", Sheet("x|rhs", "2|6")))).Value();
        Assert.Equal(Rows("2 x <= 6", "x free"), model.System);
    }

    [Fact]
    public void AModelWithAMistakeIsNotTakenForNotes()
    {
        var faulty = Sheet("x|rhs", "2|six", "3|4");
        Assert.Contains(
            "both hold",
            ModelFile.Read(Workbook(("A", faulty), ("B", Sheet("x|rhs", "2|6")))).Error().Message
        );
    }

    [Fact]
    public void AMergedCellHoldsForEachOfItsRows()
    {
        var sheet =
            Sheet("x|sense|rhs", "1|>=|5", "2||")
            + "<mergeCells><mergeCell ref='B2:B3'/><mergeCell ref='C2:C3'/></mergeCells>";
        var model = ModelFile.Read(Workbook(("Plan", sheet))).Value();
        Assert.Equal(Rows("x >= 5|2 x >= 5", "x free"), model.System);
        Assert.Contains("B2:B3", Assert.Single(model.Warnings).Cause);
    }

    [Fact]
    public void OfSeveralModelsOneMustBeChosen()
    {
        Either<FormatIssue, NamedModel> Read(string sheet) =>
            ModelFile.ReadWith(
                Workbook(("May", Sheet("x|rhs", "1|5")), ("Data", Sheet("1|2")), ("June", Sheet("x|rhs", "1|6"))),
                new() { Sheet = sheet }
            );

        Assert.Contains("'May' and 'June' both hold a model; choose one with --sheet", Read(null).Error().Cause);
        Assert.Equal([6], Read("june").Value().System.RowUpper);
        Assert.Equal([2], Read("Data").Value().System.RowUpper);
        Assert.Contains("it has 'May', 'Data', 'June'", Read("July").Error().Cause);
    }

    /// <summary>Bars separate the cells, and an arrow leads from a formula to its saved result.</summary>
    private static string Sheet(params string[] rows)
    {
        string Row(string row, int i)
        {
            var cells = row.Split('|').Select((text, k) => Cell($"{(char)('A' + k)}{i + 1}", text));
            return $"<row r='{i + 1}'>{string.Concat(cells)}</row>";
        }

        return $"<sheetData>{string.Concat(rows.Select(Row))}</sheetData>";
    }

    private static string Cell(string place, string text) =>
        text.Split('→') switch
        {
            [""] => string.Empty,
            [['=', .. var formula], .. var result] =>
                $"<c r='{place}'><f>{formula}</f><v>{string.Concat(result)}</v></c>",
            _ when int.TryParse(text, out _) => $"<c r='{place}'><v>{text}</v></c>",
            _ => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        };

    private static MemoryStream Workbook(params (string Name, string Xml)[] sheets)
    {
        var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
        {
            void Add(string name, string xml)
            {
                using var part = archive.CreateEntry(name).Open();
                part.Write(Encoding.UTF8.GetBytes(xml));
            }

            var listed = sheets.Select((sheet, k) => $"<sheet name='{sheet.Name}' sheetId='{k + 1}' r:id='s{k}'/>");
            var links = sheets.Select(
                (_, k) => $"<Relationship Id='s{k}' Type='{Links}/worksheet' Target='worksheets/{k}.xml'/>"
            );
            Add(
                "xl/workbook.xml",
                $"<workbook {Main} xmlns:r='{Links}'><sheets>{string.Concat(listed)}</sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='{Schemas}/package/2006/relationships'>{string.Concat(links)}</Relationships>"
            );
            foreach (var (k, sheet) in sheets.Index())
            {
                Add($"xl/worksheets/{k}.xml", $"<worksheet {Main}>{sheet.Xml}</worksheet>");
            }
        }

        file.Position = 0;
        return file;
    }
}
