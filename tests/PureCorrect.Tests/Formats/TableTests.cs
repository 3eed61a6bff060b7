using System.IO.Compression;
using System.Text;
using PureCorrect.Formats;
using PureCorrect.Formats.Text;

namespace PureCorrect.Tests.Formats;

public class TableTests
{
    private const string Plain = "name,größe,y,sense,rhs\na,1.5,0,<=,1200\nb,-2,1,>=,-3\n";

    private static LinearSystem Expected => Rows("1.5 x + 0 y <= 1200|-2 x + y >= -3", "x free|y free");

    [Theory]
    [InlineData(Plain)]
    [InlineData("Plan for May\r\n\r\nName;größe;y;SENSE;Rhs\r\na;1,5;;≤;1.200\r\n;;;;\r\nb;−2;1;≥;-3\r\n")]
    [InlineData("sep=;\nname;größe;y;sense;rhs\na;1.5;0;;1 200\nb;-2;1;=>;-3")]
    [InlineData("name\tgröße\ty\tsense\trhs\t\na\t1.5\t\t<=\t1,200\t\nb\t-2\t1\t>=\t-3\t\n")]
    [InlineData("\"\", \"größe\" ,\"y\",\"sense\",\"rhs\"\r\"a\",\"1,5\",\"0\",\"<=\",\"1200\"\r\"b\",-2,1,>=,-3\r")]
    [InlineData("name größe y sense rhs\n  a  1.5  0  <=  1.2e3\n  b  -2  1  >=  -3\n")]
    public void TheSameTableHoweverItWasSaved(string text)
    {
        var model = Parse(text).Value();
        Assert.Equal(Expected, model.System);
        Assert.Equal(["a", "b", "größe", "y"], [.. model.RowNames, .. model.VariableNames]);
    }

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(12000, true)]
    [InlineData(28591, false)]
    public void AnyCommonEncodingGzippedOrNot(int codePage, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(codePage);
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Plain)];
        Assert.All(new[] { bytes, Gzipped(bytes) }, file =>
        {
            var model = ModelFile.Read(new MemoryStream(file)).Value();
            Assert.Equal(
                (Expected, "größe", codePage == 28591),
                (model.System, model.VariableNames[0], model.Warnings.Count > 0)
            );
        });
    }

    [Fact]
    public void TheCultureNeverMatters()
    {
        var comma = (System.Globalization.CultureInfo)System.Globalization.CultureInfo.InvariantCulture.Clone();
        (
            comma.NumberFormat.NumberDecimalSeparator,
            comma.NumberFormat.NumberGroupSeparator,
            comma.NumberFormat.NegativeSign
        ) = (",", ".", "~");
        System.Globalization.CultureInfo.CurrentCulture = comma;
        Assert.All(new[] { ModelFormat.Csv, ModelFormat.Mps, ModelFormat.Lp, ModelFormat.Json }, format =>
            Assert.Equal(Expected, Parse(Written(Parse(Plain).Value(), format)).Value().System)
        );
    }

    [Theory]
    [InlineData("A title\n1,2,3\n4,,6\n", 0)]
    [InlineData("1,2,3,\n4,,6,\n", 1)]
    [InlineData("# a comment\nx,y,rhs,remarks\n1,2,3,checked\n4,,6\n", 1)]
    public void WhatIsLeftOutOfATableIsHarmlessOrWarnedOf(string text, int warnings) =>
        Assert.Equal(
            (Rows("x + 2 y <= 3|4 x <= 6", "x free|y free"), warnings),
            (Parse(text).Value().System, Parse(text).Value().Warnings.Count)
        );

    [Theory]
    [InlineData("x;rhs\n1,234;2", 2, "ambiguous")]
    [InlineData("x;rhs\n1.234;2", 2, "ambiguous")]
    [InlineData("x;rhs\n1,5;2\n2.5;1", 3, "mixes a decimal point")]
    [InlineData("x,y,rhs\n1,5,2,3", 2, "in no column")]
    [InlineData("x,y,rhs\n1,2", 2, "has 2 cells")]
    [InlineData("x,y,b\n1,2,3", 1, "neither a header")]
    [InlineData("#DIV/0!,2,3\n1,2,3", 1, "it has '#DIV/0!'")]
    [InlineData("1,2,\n1,2,3", 2, "in no column")]
    [InlineData("1,O,3\n1,2,3", 1, "neither a header")]
    [InlineData("x,rhs,total\n1,2,3", 2, "after rhs")]
    [InlineData("x,x,rhs\n1,2,3", 1, "two variables named 'x'")]
    [InlineData("x,rhs\n1,2\nNaN,3", 3, "'NaN' in column 'x' is not a number")]
    [InlineData("x,rhs\ninf,3", 2, "infinite")]
    [InlineData("x,rhs\n5%,3", 2, "not a number")]
    [InlineData("x,sense,rhs\n1,!=,3", 2, "the sense must be")]
    [InlineData("name,x,rhs\n\"a,1,2\nb,1,2", 2, "quotation mark")]
    [InlineData("x,rhs\n", 0, "empty")]
    [InlineData(" \n", 0, "empty")]
    public void WhatIsAmbiguousOrWrongIsNamedWithItsLine(string text, int line, string cause)
    {
        var issue = Parse(text, ModelFormat.Csv).Error();
        Assert.Contains(cause, issue.Cause);
        Assert.Equal(line, issue.Line);
    }

    [Fact]
    public void NamesAreNotWrittenAsFormulas()
    {
        var model = Parse(Plain).Value() with { RowNames = ["=1+1", "@cmd"], VariableNames = ["+x", "-y"] };
        Assert.StartsWith("name,'+x,'-y,sense,rhs\n'=1+1,", Written(model, ModelFormat.Csv).ReplaceLineEndings("\n"));
        Assert.Equal(model, Parse(Written(model, ModelFormat.Csv)).Value());
    }

    [Fact]
    public void LimitsAndDamagedArchivesAreRefused()
    {
        var zipped = Gzipped(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, 5000).Select(k => $"{k},1\n"))));
        Assert.Contains("cut short", ModelFile.Read(new MemoryStream(zipped[..(zipped.Length / 2)])).Error().Cause);
        Assert.Contains(
            "decompressed file is larger",
            Assert
                .Throws<ReadException>(() => Source.Bytes(new MemoryStream(Gzipped(new byte[100_000])), 50_000))
                .Message
        );
        Assert.Contains("longer than", Parse(new string('1', Limits.LineLength + 1), ModelFormat.Csv).Error().Cause);
        Assert.Contains("depth", Parse(new string('[', 100_000), ModelFormat.Json).Error().Cause);
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "has version 2")]
    [InlineData("\"upper\"", "\"uper\"", "rows[0] has the unknown member 'uper'")]
    [InlineData("\"y\": 1", "\"z\": 1", "rows[1].coefficients.z names no variable")]
    [InlineData("\"y\": 1", "\"y\": \"1\"", "must be a finite number")]
    [InlineData("\"y\": 1", "\"y\": 1, \"y\": 2", "Duplicate")]
    public void AJsonModelsFaultsAreNamedWithTheirPath(string good, string bad, string cause) =>
        Assert.Contains(cause, Parse(Written(Parse(Plain).Value(), ModelFormat.Json).Replace(good, bad)).Error().Cause);

    private static byte[] Gzipped(byte[] bytes)
    {
        using var zipped = new MemoryStream();
        using (var gzip = new GZipStream(zipped, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return zipped.ToArray();
    }
}
