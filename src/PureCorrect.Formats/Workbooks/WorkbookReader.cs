using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using PureCorrect.Formats.Tables;
using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Workbooks;

/// <summary>Reads the sheet of an .xlsx workbook that holds the model.</summary>
internal static class WorkbookReader
{
    public static NamedModel Read(Content content, string? chosen)
    {
        if (!content.IsWorkbook)
        {
            throw new ReadException(
                0,
                "this is not an .xlsx workbook; "
                    + "an old .xls or a password-protected file must be saved again as plain .xlsx"
            );
        }

        var bytes = content.AllBytes();
        try
        {
            return Pick(Sheets(bytes, chosen), isChosen: chosen is not null);
        }
        catch (Exception fault) when (fault is not (ReadException or OutOfMemoryException))
        {
            // The zip, XML and workbook layers throw many types for one cause.
            throw new ReadException(0, $"the workbook is damaged: {fault.Message}");
        }
    }

    private static List<Sheet> Sheets(ArraySegment<byte> bytes, string? chosen)
    {
        MemoryStream Open() => new(bytes.Array!, bytes.Offset, bytes.Count);
        using var archive = new ZipArchive(Open());
        WorkbookParts.CheckSize(archive);
        var parts = WorkbookParts.Sheets(archive);
        bool IsWanted(string name) => chosen is null || name.Equals(chosen, StringComparison.OrdinalIgnoreCase);
        if (chosen is not null && !parts.Keys.Any(IsWanted))
        {
            var known = string.Join(", ", parts.Keys.Select(name => Names.Quote(name)));
            throw new ReadException(0, $"the workbook has no sheet {Names.Quote(chosen)}; it has {known}");
        }

        var marks = parts
            .Where(part => IsWanted(part.Key))
            .ToDictionary(part => part.Key, part => SheetMarks.Read(part.Value.Open()));

        // The workbook library asks for Windows-1252 by number before it reads anything.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(Open());
        var sheets = new List<Sheet>();
        do
        {
            if (reader.RowCount > 0 && marks.TryGetValue(reader.Name, out var own))
            {
                sheets.Add(ReadSheet(reader, own));
            }
        } while (reader.NextResult());

        return sheets;
    }

    private static Sheet ReadSheet(IExcelDataReader reader, SheetMarks marks)
    {
        var name = Names.Quote(reader.Name);
        if ((long)reader.RowCount * reader.FieldCount > Limits.TableCells)
        {
            throw new ReadException(0, $"sheet {name} spans more than {Limits.TableCells} cells, which is the limit");
        }

        var rows = new SheetRows(reader, marks);
        try
        {
            var model = TableReader.Read(rows.All());
            return new(
                name,
                rows.HasHeader,
                rows.MergeWarning is { } merged ? model with { Warnings = [merged, .. model.Warnings] } : model,
                null
            );
        }
        catch (ReadException fault)
        {
            // A sheet of notes may explain the word "rhs", but has no row of numbers under it.
            var isMeantAsModel = rows.HasHeader && (rows.HasNumbers || rows.All().Any(_ => rows.HasNumbers));
            return new(name, isMeantAsModel, null, new(fault.Line, $"in sheet {name}, {fault.Message}"));
        }
    }

    /// <summary>A sheet with a header is meant as a model, and comes before one that merely holds numbers.</summary>
    private static NamedModel Pick(List<Sheet> sheets, bool isChosen)
    {
        var hasHeader = sheets.Exists(sheet => sheet.HasHeader);
        var candidates = sheets.FindAll(sheet => hasHeader ? sheet.HasHeader : sheet.Model is not null);
        var picked = (candidates, sheets) switch
        {
            ([var only], _) => only,
            ([var one, var other, ..], _) => throw new ReadException(
                0,
                $"sheets {one.Name} and {other.Name} both hold a model; choose one with --sheet"
            ),
            (_, [var first, ..]) => first,
            _ => throw new ReadException(0, isChosen ? "the sheet is empty" : "the workbook is empty"),
        };

        var model = picked.Model ?? throw picked.Fault!;
        var leftOut = sheets
            .Where(sheet => sheet.Name != picked.Name)
            .Select(sheet => new FormatIssue(
                0,
                $"the model is in sheet {picked.Name}, and sheet {sheet.Name} is left out"
            ));
        return model with { Warnings = [.. model.Warnings, .. leftOut] };
    }

    private sealed record Sheet(string Name, bool HasHeader, NamedModel? Model, ReadException? Fault);
}
