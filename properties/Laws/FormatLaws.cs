using System.Text;
using FsCheck;
using FsCheck.Fluent;
using PureCorrect.Formats;

namespace PureCorrect.Properties.Laws;

/// <summary>Writing and reading lose nothing, and no damage makes a reader throw or hang.</summary>
public class FormatLaws
{
    private static readonly string[] OddNames =
    [
        "a b",
        "=SUM(A1)",
        "'-x",
        "end",
        "RHS",
        "free",
        "3rd",
        "x[1,2]",
        "größe",
        "\"q\"",
        "a;b",
        "$x",
        "*",
        "e1",
        "<b>",
        "name",
        "#1",
        "~r_1",
        "st",
        "MARKER",
    ];

    private static readonly string[] Splinters =
    [
        "\n",
        " ",
        "\t",
        ",",
        ";",
        "\"",
        "-",
        "e999",
        "1e30",
        "NaN",
        "inf",
        ":",
        "<=",
        "=",
        "[",
        "{",
        "}",
        "null",
        "\\ud800",
        "\0",
        "RANGES\n",
        "'MARKER'",
        "free",
        "end",
        "\r",
        "1,234",
        "rhs",
    ];

    [Fact]
    public void EveryFormatReadsBackWhatItWrote() => Trial.Holds(Systems.Of(Systems.Every), 200, (instance, coverage) =>
        {
            foreach (
                var format in new[]
                {
                    ModelFormat.Mps,
                    ModelFormat.Lp,
                    ModelFormat.Json,
                    ModelFormat.Csv,
                    ModelFormat.Tsv,
                }
            )
            {
                var model = ModelOf(instance, format);
                var (bytes, warnings) = Written(model, format);
                var read = ModelFile.Read(new MemoryStream(bytes), instance.Salt % 2 == 0 ? format : null).Value();
                Assert.Equal(model.System, read.System);
                Assert.Equal(model.IntegerColumns, read.IntegerColumns);
                Assert.Equal(model.Objective, read.Objective);
                Assert.Empty(read.Warnings);
                if (coverage.Expect(0.3, $"{format} spells every name", warnings.Count == 0))
                {
                    Assert.Equal((model.RowNames, model.VariableNames), (read.RowNames, read.VariableNames));
                }
            }
        });

    [Fact]
    public void NoDamageMakesAReaderThrowOrHang() =>
        Trial.Holds(Systems.Sized(2, 3, Systems.WellScaled), 60, (instance, coverage) =>
        {
            var (random, model) = (new Random(instance.Salt), ModelOf(instance, ModelFormat.Json));
            using var certificate = new MemoryStream();
            CertificateFile.Write(
                Corrector.Solve(instance.Built, options: new() { Gap = 0.5 }).Value().Certificate,
                certificate
            );
            List<(byte[] Bytes, Func<Stream, bool> Reads)> files =
            [
                .. new[] { ModelFormat.Mps, ModelFormat.Lp, ModelFormat.Json, ModelFormat.Csv }.Select(format =>
                    (
                        Written(ModelOf(instance, format), format).Bytes,
                        (Func<Stream, bool>)(stream => ModelFile.Read(stream, format).IsRight)
                    )
                ),
                (certificate.ToArray(), stream =>
                    CertificateFile.Read(stream).Map(read => Audit.Auditor.Check(instance.Built, read)).IsRight
                ),
                (Encoding.UTF8.GetBytes($"row,weight\n{model.RowNames[0]},2.5\n"), stream =>
                    ValuesFile.ReadWeights(stream, model).IsRight
                ),
                (Encoding.UTF8.GetBytes(string.Join('\n', instance.Draw(model.VariableNames.Count, 3))), stream =>
                    ValuesFile.ReadPoint(stream, model).IsRight
                ),
            ];
            var reading = Task.Run(() =>
                files
                    .SelectMany(file =>
                        Enumerable.Range(0, 10).Select(_ => file.Reads(new MemoryStream(Damaged(file.Bytes, random))))
                    )
                    .ToList()
            );
            Assert.True(reading.Wait(TimeSpan.FromMinutes(2)), "A reader hangs.");
            coverage.Expect(0.9, "some damaged file is refused", reading.Result.Contains(false));
            coverage.Expect(0.5, "some damaged file is still read", reading.Result.Contains(true));
        });

    [SeededProperty(2000)]
    public Property NumbersParseAsTheRuntimeParsesThem() =>
        Trial.ForAll(
            Gen.Zip(Gen.Choose(int.MinValue + 1, int.MaxValue), Gen.Choose(0, 9_999_999)).ToArbitrary(),
            parts =>
            {
                var text = FormattableString.Invariant($"{parts.Item1 >> (parts.Item2 % 31)}.{parts.Item2}");
                Assert.True(Formats.Text.Numbers.TryParse(text, out var value));
                Assert.Equal(double.Parse(text, System.Globalization.CultureInfo.InvariantCulture), value);
            }
        );

    private static NamedModel ModelOf(Instance instance, ModelFormat format)
    {
        var isTable = format is ModelFormat.Csv or ModelFormat.Tsv;
        var system = isTable ? (instance.Data with { A = instance.Data.A / 3 }).Built : General.Of(instance).System;
        ValueList<string> Names(int count, string prefix, int purpose) =>
            [
                .. instance
                    .Draw(count, purpose)
                    .Select(
                        (draw, k) => draw > 0.85 ? OddNames[(instance.Salt + k) % OddNames.Length] : $"{prefix}{k}"
                    ),
            ];
        var model = new NamedModel(system, Names(system.RowCount, "row", 3), Names(system.ColumnCount, "x", 4));
        return isTable
            ? model
            : model with
            {
                Objective = new(
                    "cost",
                    instance.Salt % 3 == 0,
                    [.. instance.Draw(system.ColumnCount, 5).Select(draw => draw < 0 ? 0 : draw)],
                    instance.Salt % 4
                ),
                IntegerColumns = [.. Enumerable.Range(0, system.ColumnCount).Where(j => (instance.Salt >> j) % 4 == 0)],
            };
    }

    private static (byte[] Bytes, ValueList<FormatIssue> Warnings) Written(NamedModel model, ModelFormat format)
    {
        using var stream = new MemoryStream();
        var warnings = ModelFile.Write(model, format, stream).Value();
        return (stream.ToArray(), warnings);
    }

    private static byte[] Damaged(byte[] bytes, Random random)
    {
        var at = random.Next(bytes.Length + 1);
        var end = Math.Min(bytes.Length, at + random.Next(12));
        byte[] damaged = random.Next(5) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[at..]],
            3 => [.. bytes[..at], (byte)random.Next(256), .. bytes[end..]],
            _ => [.. bytes[..at], .. Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]), .. bytes[at..]],
        };
        return random.Next(3) == 0 ? Damaged(damaged, random) : damaged;
    }
}
