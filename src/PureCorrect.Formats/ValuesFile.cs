using LanguageExt;
using PureCorrect.Formats.Json;
using PureCorrect.Formats.Tables;
using PureCorrect.Formats.Text;
using PureCorrect.Model;

namespace PureCorrect.Formats;

/// <summary>Reads a number for each row or variable of a model.</summary>
public static class ValuesFile
{
    /// <summary>
    /// Reads a table of row name and weight, with or without a header. Rows that it leaves out have weight 1.
    /// </summary>
    public static Either<FormatIssue, ValueList<double>> ReadWeights(Stream stream, NamedModel model) =>
        ReadException.Catch(() =>
        {
            var entries = Entries(
                Source.Decode(Source.Bytes(stream, Limits.FileBytes)).Text,
                model.RowNames,
                needsNames: true
            );
            return entries.Find(entry => entry.Value is not (>= 1e-30 and <= 1e30)) is { } bad
                ? throw new ReadException(
                    bad.Line,
                    $"the weight of {Names.Quote(bad.Name)} must be positive, from 1e-30 to 1e30"
                )
                : ByName(entries, model.RowNames, "row", 1);
        });

    /// <summary>
    /// Reads a point: numbers in the model's order, lines of name and value, or JSON such as the output of a repair.
    /// </summary>
    public static Either<FormatIssue, ValueList<double>> ReadPoint(Stream stream, NamedModel model) =>
        ReadException.Catch(() =>
        {
            var text = Source.Decode(Source.Bytes(stream, Limits.FileBytes)).Text;
            var names = model.VariableNames;
            var entries = text.AsSpan().TrimStart() is ['[' or '{', ..]
                ? JsonPlace.Parse(System.Text.Encoding.UTF8.GetBytes(text), JsonEntries)
                : Entries(text, names, needsNames: false);
            return entries[0].Name is not null ? ByName(entries, names, "variable", null)
                : entries.Count == names.Count && entries.TrueForAll(entry => entry.Name is null)
                    ? [.. entries.Select(entry => entry.Value)]
                : throw new ReadException(
                    0,
                    $"the file has {entries.Count} values, but the model has {names.Count} variables"
                );
        });

    private static List<Entry> JsonEntries(JsonPlace root)
    {
        var (list, names) =
            root.IsList ? (root, null)
            : root.Optional("x") is { IsList: true } x
                ? (x, root.Optional("variables")?.Items().Select(name => name.Text()).ToList())
            : (null, null);
        List<Entry> entries = list is null
            ? [.. root.Members().Select(member => new Entry(0, member.Name, member.Value.Number()))]
            :
            [
                .. list.Numbers()
                    .Select((value, k) => new Entry(0, names?.Count == list.Length ? names[k] : null, value)),
            ];
        return entries.Count > 0 ? entries : throw new ReadException(0, "the file has no values");
    }

    private static List<Entry> Entries(string text, ValueList<string> known, bool needsNames)
    {
        var (entries, numbers, names) = (new List<Entry>(), new TableNumbers(), known.ToHashSet());
        string[] header = [];
        foreach (var row in DelimitedText.Rows(text))
        {
            var filled = Enumerable.Range(0, row.Count).Where(k => !row[k].IsEmpty).ToArray();
            string[] cells = [.. filled.Select(k => TableWriter.Unguarded(row[k].ToString()))];
            if (
                cells.Length == 0
                || (
                    cells[0][0] == '#'
                    && !names.Contains(cells[0])
                    && !(cells is [not "#", var value] && TableNumbers.IsNumber(value))
                )
            )
            {
                continue;
            }

            var isNumbers =
                Array.TrueForAll(cells, cell => TableNumbers.IsNumber(cell))
                && !needsNames
                && !(cells.Length == 2 && names.Contains(cells[0]));
            if (
                entries.Count == 0
                && !isNumbers
                && !TableNumbers.IsNumber(cells[^1])
                && (!names.Contains(cells[0]) || (cells.Length > 1 && names.Contains(cells[1])))
            )
            {
                header = cells;
                continue;
            }

            if (!isNumbers && cells.Length != 2)
            {
                throw new ReadException(row.Line, "expected a name and a number");
            }

            for (var k = isNumbers ? 0 : 1; k < cells.Length; k++)
            {
                var (index, name) = (
                    entries.Count,
                    !isNumbers ? cells[0]
                    : header.Length == cells.Length && cells.Length > 1 ? header[k]
                    : null
                );
                entries.Add(
                    new(
                        row.Line,
                        name,
                        numbers.Parse(row, filled[k], name ?? "the value", late =>
                            entries[index] = entries[index] with { Value = late }
                        )
                    )
                );
            }
        }

        numbers.Settle();
        return entries.Count > 0 ? entries : throw new ReadException(0, "the file has no values");
    }

    private static ValueList<double> ByName(List<Entry> entries, ValueList<string> names, string kind, double? fallback)
    {
        var (indexes, values) = (names.Select((name, k) => (name, k)).ToDictionary(), new double?[names.Count]);
        foreach (var (line, name, value) in entries)
        {
            if (name is null || !indexes.TryGetValue(name, out var index))
            {
                throw new ReadException(line, $"the model has no {kind} {Names.Quote(name)}");
            }

            values[index] = values[index] is null
                ? value
                : throw new ReadException(line, $"{kind} {Names.Quote(name)} is given twice");
        }

        return
        [
            .. values.Select(
                (value, k) =>
                    value ?? fallback ?? throw new ReadException(0, $"{kind} {Names.Quote(names[k])} has no value")
            ),
        ];
    }

    private sealed record Entry(int Line, string? Name, double Value);
}
