using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader;
using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Tables;

/// <summary>Reads the one sheet of an .xlsx workbook that holds a table.</summary>
internal sealed class WorkbookReader(IExcelDataReader reader) : ITableRow
{
    public int Line { get; private set; }

    public int Count => reader.FieldCount;

    public bool SuggestsDecimalComma => false;

    // A date becomes text that is no number, so it is refused where a number is needed.
    public ReadOnlySpan<char> this[int index] =>
        index >= Count
            ? []
            : reader.GetValue(index) switch
            {
                null => [],
                DateTime date => $"the date {date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)}",
                var value => Convert.ToString(value, CultureInfo.InvariantCulture).AsSpan().Trim(),
            };

    public static bool IsWorkbook(ArraySegment<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    public static NamedModel Read(ArraySegment<byte> bytes)
    {
        if (!IsWorkbook(bytes))
        {
            throw new ReadException(
                0,
                "this is not an .xlsx workbook; "
                    + "an old .xls or a password-protected file must be saved again as plain .xlsx"
            );
        }

        try
        {
            return ReadSheets(bytes);
        }
        catch (Exception fault) when (fault is not (ReadException or OutOfMemoryException))
        {
            // The zip, XML and workbook layers throw many types for one cause.
            throw new ReadException(0, $"the workbook is damaged: {fault.Message}");
        }
    }

    public double? StoredNumber(int index) =>
        reader.GetValue(index) is double number && !double.IsNaN(number) ? number : null;

    private static MemoryStream Open(ArraySegment<byte> bytes) => new(bytes.Array!, bytes.Offset, bytes.Count);

    private static NamedModel ReadSheets(ArraySegment<byte> bytes)
    {
        CheckParts(bytes);

        // The workbook library asks for Windows-1252 by number before it reads anything.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(Open(bytes));
        var (tables, faults) = (
            new List<(string Sheet, NamedModel Model)>(),
            new List<(string Sheet, ReadException Fault, bool HasHeader)>()
        );
        do
        {
            if ((long)reader.RowCount * reader.FieldCount > Limits.TableCells)
            {
                throw new ReadException(
                    0,
                    $"sheet {Names.Quote(reader.Name)} spans more than {Limits.TableCells} cells, which is the limit"
                );
            }

            var hasHeader = false;
            try
            {
                tables.Add((reader.Name, TableReader.Read(new WorkbookReader(reader).Rows(() => hasHeader = true))));
            }
            catch (ReadException fault) when (reader.RowCount > 0)
            {
                faults.Add((reader.Name, fault, hasHeader));
            }
            catch (ReadException)
            {
                // An empty sheet is no loss.
            }
        } while (reader.NextResult());

        if (
            faults.OrderBy(fault => !fault.HasHeader).FirstOrDefault() is { Fault: not null } first
            && (first.HasHeader || tables.Count == 0)
        )
        {
            throw new ReadException(first.Fault.Line, $"in sheet {Names.Quote(first.Sheet)}, {first.Fault.Message}");
        }

        return tables switch
        {
            [] => throw new ReadException(0, "the workbook is empty"),
            [var (_, model)] => model with
            {
                Warnings =
                [
                    .. model.Warnings,
                    .. faults.Select(other => new FormatIssue(
                        0,
                        $"sheet {Names.Quote(other.Sheet)} holds no model and is left out"
                    )),
                ],
            },
            _ => throw new ReadException(
                0,
                $"sheets {Names.Quote(tables[0].Sheet)} and {Names.Quote(tables[1].Sheet)} both hold a model; keep one"
            ),
        };
    }

    /// <summary>
    /// Checks the unpacked size, and that no cell holds an error or a formula without a saved result, since both would
    /// read as zero.
    /// </summary>
    private static void CheckParts(ArraySegment<byte> bytes)
    {
        using var archive = new ZipArchive(Open(bytes));
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.WorkbookBytes)
        {
            throw new ReadException(
                0,
                $"the unpacked workbook is larger than {Limits.WorkbookBytes} bytes, which is the limit"
            );
        }

        foreach (
            var sheet in archive.Entries.Where(entry =>
                entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase)
                && entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            using var xml = XmlReader.Create(sheet.Open(), new() { CloseInput = true });
            var (cell, isText, lacksResult, element) = (string.Empty, false, false, string.Empty);
            while (xml.Read())
            {
                if (xml.Depth > Limits.Nesting)
                {
                    throw new ReadException(
                        0,
                        $"the workbook nests deeper than {Limits.Nesting} levels, which is the limit"
                    );
                }

                element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : element;
                if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
                {
                    (cell, isText) = (xml.GetAttribute("r") ?? string.Empty, xml.GetAttribute("t") == "str");
                }

                if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" } && xml.GetAttribute("t") == "e")
                {
                    throw new ReadException(0, $"cell {cell} holds an error value such as #DIV/0!");
                }

                if (xml is { NodeType: XmlNodeType.Element, LocalName: "f", Depth: 4 } && cell.Length > 0)
                {
                    lacksResult = !isText;
                }

                if (xml.NodeType == XmlNodeType.Text && element == "v")
                {
                    lacksResult = false;
                }

                if (xml is { NodeType: XmlNodeType.EndElement, LocalName: "c" } && lacksResult)
                {
                    throw new ReadException(
                        0,
                        $"the formula in cell {cell} has no saved result; "
                            + "open the workbook in a spreadsheet program and save it"
                    );
                }
            }
        }
    }

    private IEnumerable<ITableRow> Rows(Action sawHeader)
    {
        while (reader.Read())
        {
            Line++;
            if (
                Enumerable
                    .Range(0, Count)
                    .Any(k =>
                        reader.GetValue(k) is string text
                        && text.Trim().Equals("rhs", StringComparison.OrdinalIgnoreCase)
                    )
            )
            {
                sawHeader();
            }

            yield return this;
        }
    }
}
