using System.IO.Compression;
using System.Text;
using PureCorrect.Formats;
using PureCorrect.Formats.Text;

namespace PureCorrect.Tests.Formats;

/// <summary>Files as other programs write them.</summary>
public class ProducerTests
{
    [Theory]
    [InlineData(",x,y,rhs\n0,1.5,2,3\n1,4,0,6\n", "")]
    [InlineData(",0,1,2\n0,1.5,2.0,3.0\n1,4.0,0.0,6.0\n", "column labels")]
    [InlineData(",0.0,1.0,2.0,\n0,1.5,2,3,\n1,4,0,6,\n", "column labels")]
    [InlineData("Unnamed: 0,x,y,rhs\n0,1.5,2,3\n1,4,0,6\n", "row numbers")]
    [InlineData(",index,x,y,rhs\n0,3,1.5,2,3\n1,7,4,0,6\n", "row numbers")]
    [InlineData("#,x,y,rhs\n1,1.5,2,3\n2,4,0,6\n", "row numbers")]
    [InlineData("constraint,x,y,rhs\nwood,1.5,2,3\nglue,4,0,6\n", "")]
    [InlineData("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1.5,2,3\n\"2\",4,0,6\n", "column labels")]
    [InlineData("\"V1\" \"V2\" \"V3\"\n\"1\" 1.5 2 3\n\"2\" 4 0 6\n", "column labels")]
    [InlineData("\"x\" \"y\" \"rhs\"\n\"1\" 1.5 2 3\n\"2\" 4 0 6\n", "")]
    [InlineData("x\ty\trhs\nwood\t1.5\t2\t3\nglue\t4\t0\t6\n", "")]
    [InlineData("\"\";\"x\";\"y\";\"rhs\"\n\"1\";1,5;2;3\n\"2\";4;0;6\n", "")]
    [InlineData("# made in 2026\n# x,y,rhs\n1.5e+00,2,3\n4,0,6\n", "")]
    [InlineData("# 2 rows of 3\n1.5 2 3\n4 0 6\n# the end\n", "")]
    [InlineData("    x  y  rhs\n0  1.5  2  3\n1  4  0  6", "row numbers")]
    [InlineData(",,x,y,rhs\n,0,1.5,2,3\n,1,4,0,6\n", "")]
    [InlineData("x,y,sense,rhs,slack\n1.5,2,<=,3,1\n4,0,<=,6,2\n", "after rhs")]
    public void ATableFromADataFrameHasTheSameRows(string text, string warning)
    {
        var model = Parse(text).Value();
        Assert.Equal(Rows("1.5 x + 2 y <= 3|4 x <= 6", "x free|y free"), model.System);
        Assert.Contains(warning, string.Concat(model.Warnings));
        Assert.Equal(warning.Length == 0 ? 0 : 1, model.Warnings.Count);
    }

    [Theory]
    [InlineData("0,1,5\n1,2,5\n2,3,5\n", "counts up like row numbers")]
    [InlineData("0,1,2\n7,2,5\n", "column labels")]
    [InlineData("x,Total,rhs\n1,3,5\n", "each row's total")]
    [InlineData("x,sense,rhs\n1,>=,5\n2,,5\n", "empty sense")]
    [InlineData("name,x,rhs\nprofit,3,\na,1,5\n", "limits nothing")]
    [InlineData("min\n oat-meal\nst\n oat-meal >= 1\nend", "--hyphenated-names")]
    public void ADoubtfulReadingIsWarnedOf(string text, string warning) =>
        Assert.Contains(warning, Assert.Single(Parse(text).Value().Warnings).Cause);

    [Fact]
    public void AMistypedFirstNumberDoesNotTurnItsColumnIntoNames() =>
        Assert.Contains("mixes text and numbers", Parse("x,y,rhs\nl0,2,3\n4,0,6\n").Error().Cause);

    [Fact]
    public void ATableMayStateItsObjective() =>
        Assert.Equal(
            new LinearObjective("profit", true, [3, 5], 0),
            Parse("name,x,y,sense,rhs\nprofit,3,5,max,\na,1,1,<=,4\n").Value().Objective
        );

    [Theory]
    [InlineData("/* plan */ max: 3x + 2y; // note\nc1: 2x + 3y <= 6; x <= 4; int y;")]
    [InlineData("max: 3 x 2 y;\nc1: 6 >= 2 x + 3 y;\n-2 x >= -8;\nint y;")]
    [InlineData("Maximize\n 3 x + 2 y;\nSubject To\n c1: 2 x + 3 y <= 6;\nBounds\n x <= 4;\nGeneral\n y;\nEnd")]
    public void LpSolvesDialectAndStraySemicolonsAreRead(string text)
    {
        var model = Parse(text).Value();
        Assert.Equal(
            (Rows("2 x + 3 y <= 6", "x <= 4"), new LinearObjective("obj", true, [3, 2], 0)),
            (model.System, model.Objective)
        );
        Assert.Equal([1], model.IntegerColumns);
    }

    [Theory]
    [InlineData("weight,row\n4,c2\n")]
    [InlineData("4,c2\n")]
    [InlineData(",row,weight\n0,c2,4\n")]
    public void WeightsMayComeInEitherOrder(string text) =>
        Assert.Equal(
            [1, 4],
            ValuesFile
                .ReadWeights(new MemoryStream(Encoding.UTF8.GetBytes(text)), Parse("st\n x <= 1\n x >= 2\nend").Value())
                .Value()
        );

    [Fact]
    public void AWeightThatIsNoNumberIsNotTakenForAHeader() =>
        Assert.Contains(
            "'n/a' in column 'c1' is not a number",
            ValuesFile
                .ReadWeights(new MemoryStream("n/a,c1\n4,c2"u8.ToArray()), Parse("st\n x <= 1\n x >= 2\nend").Value())
                .Error()
                .Cause
        );

    [Theory]
    [InlineData("model.zip")]
    [InlineData("model.mps.bz2")]
    public void ADamagedArchiveIsNeverReadAsAnotherModel(string name)
    {
        var bytes = File.ReadAllBytes(Places.Case($"files/{name}"));
        var whole = ModelFile.Read(new MemoryStream(bytes)).Value().System;
        for (var at = 4; at < bytes.Length; at++)
        {
            byte[] flipped = [.. bytes[..at], (byte)(bytes[at] ^ 0x10), .. bytes[(at + 1)..]];
            Assert.All([flipped, bytes[..at]], file =>
                Assert.Equal(whole, ModelFile.Read(new MemoryStream(file)).Map(model => model.System).IfLeft(whole))
            );
        }
    }

    [Theory]
    [InlineData("model.zip")]
    [InlineData("model.mps.bz2")]
    public void AnArchiveIsHeldToTheLimitOnceUnpacked(string name)
    {
        var bytes = File.ReadAllBytes(Places.Case($"files/{name}"));
        var unpacked = Source.Bytes(new MemoryStream(bytes), Limits.FileBytes).Count;
        Assert.Contains(
            "larger than",
            Assert.Throws<ReadException>(() => Source.Bytes(new MemoryStream(bytes), unpacked - 1)).Message
        );
    }

    [Fact]
    public void AZipOfSeveralFilesIsRefusedWithTheirNames()
    {
        using var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
        {
            archive.CreateEntry("a.lp");
            archive.CreateEntry("b.lp");
        }

        Assert.Contains("2 files ('a.lp', 'b.lp')", ModelFile.Read(new MemoryStream(file.ToArray())).Error().Cause);
    }
}
