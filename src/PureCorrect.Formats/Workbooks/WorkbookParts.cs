using System.IO.Compression;
using System.Xml;
using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Workbooks;

/// <summary>The files inside a workbook.</summary>
internal static class WorkbookParts
{
    public static void CheckSize(ZipArchive archive)
    {
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.WorkbookBytes)
        {
            throw new ReadException(
                0,
                $"the unpacked workbook is larger than {Limits.WorkbookBytes} bytes, which is the limit"
            );
        }
    }

    /// <summary>Gives the file of each sheet, by the sheet's name.</summary>
    public static Dictionary<string, ZipArchiveEntry> Sheets(ZipArchive archive)
    {
        var files = archive.Entries.ToDictionary(
            entry => entry.FullName.Replace('\\', '/'),
            StringComparer.OrdinalIgnoreCase
        );
        var targets = Elements(files["xl/_rels/workbook.xml.rels"], "Relationship")
            .ToDictionary(link => link["Id"], link => link["Target"]);
        ZipArchiveEntry File(string target) => files[target is ['/', .. var full] ? full : $"xl/{target}"];
        return Elements(files["xl/workbook.xml"], "sheet")
            .ToDictionary(sheet => sheet["name"], sheet => File(targets[sheet["id"]]));
    }

    /// <summary>Gives the attributes of each element of a name.</summary>
    private static IEnumerable<Dictionary<string, string>> Elements(ZipArchiveEntry file, string name)
    {
        using var xml = XmlReader.Create(file.Open(), new() { CloseInput = true });
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element || xml.LocalName != name)
            {
                continue;
            }

            var attributes = new Dictionary<string, string>();
            while (xml.MoveToNextAttribute())
            {
                attributes[xml.LocalName] = xml.Value;
            }

            yield return attributes;
        }
    }
}
