using System.Text;
using PureCorrect.Formats;

namespace PureCorrect.Tests.Formats;

/// <summary>Parts that are not linear are left out for a diagnosis, and never lost in a written file.</summary>
public sealed class SetAsideTests : IDisposable
{
    private const string Lp = "Minimize\n obj: x + y + z\nSubject To\n all: x + y + z <= 9\n";
    private const string Mps =
        "NAME\nROWS\n N obj\n L all\n L q\nCOLUMNS\n x obj 1 all 1\n x q 1\n y all 1\n z all 1\nRHS\n r all 9 q 4\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Lp + " q: x + [ y ^2 - 2 y * z ] <= 4\nEnd", "q", SetAsideKind.Quadratic, "3 3 2", "3 3 0")]
    [InlineData(Lp + " q: - [ 2 x^2 + y*z] / 2 >= -4\nEnd", "q", SetAsideKind.Quadratic, "2 0 0", "2 1 1")]
    [InlineData(Lp + " y = 1 -> x <= 4\nBinary\n y\nEnd", "c2", SetAsideKind.Indicator, "5 0 0", "5 1 0")]
    [InlineData(Lp + "SOS\n s: S2:: x:1 z:3 y:2\nEnd", "s", SetAsideKind.Sos, "1 1 0", "1 0 1")]
    [InlineData(Lp + "SOS\n s: S1 :: x : 1 y : 2\nEnd", "s", SetAsideKind.Sos, "1 0 1", "1 1 0")]
    [InlineData(
        Lp + "Bounds\n 2 <= x <= 5\nSemi-Continuous\n x\nEnd",
        "x",
        SetAsideKind.SemiContinuous,
        "0 0 0",
        "1 0 0"
    )]
    [InlineData("max: x+y+z; all: x+y+z <= 9; x >= 2; sec x;", "x", SetAsideKind.SemiContinuous, "0 0 0", "1 0 0")]
    [InlineData(Mps + "QCMATRIX q\n y z 1\n z y 1\nENDATA", "q", SetAsideKind.Quadratic, "2 1 1", "3 1 1")]
    [InlineData(Mps + "INDICATORS\n IF q y 1\nENDATA", "q", SetAsideKind.Indicator, "5 0 0", "5 1 0")]
    [InlineData(Mps + "SOS\n S1 SOS s 1\n s x 1\n s y 2\nENDATA", "s", SetAsideKind.Sos, "1 0 1", "1 1 0")]
    [InlineData(Mps + "SOS\n S2 s\n x 1\n y 2\n z 3\nENDATA", "s", SetAsideKind.Sos, "1 1 0", "1 0 1")]
    [InlineData(Mps + "BOUNDS\n SC b x 5\n LO b x 2\nENDATA", "x", SetAsideKind.SemiContinuous, "0 0 0", "1 0 0")]
    public void WhatIsLeftAllowsMoreThanThePartDid(
        string text,
        string name,
        SetAsideKind what,
        string met,
        string unmet
    )
    {
        static ValueList<double> Point(string values) => [.. values.Split(' ').Select(double.Parse)];
        var model = Read(text);
        var (part, system, x) = (Assert.Single(model.SetAside), model.System, Point(unmet));
        Assert.Equal((name, what), (part.Name, part.What));
        Assert.Equal((true, false), (model.MeetsSetAside(Point(met)), model.MeetsSetAside(x)));
        Assert.All(x, (value, j) => Assert.InRange(value, system.Lower[j], system.Upper[j]));
        Assert.All(system.RowUpper, (upper, i) =>
            Assert.InRange(x.Select((value, j) => value * system.Matrix[i, j]).Sum(), system.RowLower[i], upper)
        );
        Assert.Contains("a repair cannot honour", Parse(text).Error().Message);
        Assert.Contains("set aside", ModelFile.Write(model, ModelFormat.Mps, Stream.Null).Error().Message);
    }

    [Theory]
    [InlineData(Lp + " q: y = 1 <-> x <= 4\nBinary\n y\nEnd", 1)]
    [InlineData(Mps + "CSECTION k 0 QUAD\n x\n y\nENDATA", 1)]
    [InlineData(Mps + "QSECTION q\n y z 1\nENDATA", 1)]
    [InlineData("max: x+y+z; all: x+y+z <= 9;\nsos2\ns: x:1,y:2 <= 2;\nt: y:1,z:2;\nint x;", 2)]
    public void APartThatIsNotUnderstoodIsNeverSeenToBeMet(string text, int count)
    {
        var model = Read(text);
        Assert.Equal((count, false), (model.SetAside.Count, model.MeetsSetAside([0, 0, 0])));
    }

    [Theory]
    [InlineData("Minimize\n obj: [ x ^ 2 ]/2\nSubject To\n x >= 3\nEnd")]
    [InlineData(
        "Minimize multi-objectives\n a: Priority=2 Weight=1\n  x\n b: Priority=1\n  -x\nSubject To\n x >= 3\nEnd"
    )]
    [InlineData("NAME\nROWS\n N a 2 1 0 0\n N b 1 1 0 0\n G r\nCOLUMNS\n x r 1 b 1\nRHS\n s r 3\nENDATA")]
    [InlineData("NAME\nROWS\n N a\n G r\nCOLUMNS\n x r 1\nRHS\n s r 3\nQUADOBJ\n x x 2\nENDATA")]
    [InlineData("NAME\nROWS\n N a\n G r\nCOLUMNS\n x r 1\nRHS\n s r 3\nENDATA\nNAME q\nQSECTION a\n x x 2\nENDATA")]
    public void AnObjectiveHasNoBearingOnTheVerdictButIsNotDropped(string text)
    {
        var path = scratch.Write("model", text);
        Assert.Equal("consistent", Tool.Done("diagnose", path, "--json").Text("status"));
        Assert.Contains("set aside", Tool.Run("diagnose", path, "--output", scratch["out.lp"]).Error);
        Assert.False(File.Exists(scratch["out.lp"]));
    }

    [Theory]
    [InlineData("x >= 3", "undecided")]
    [InlineData("x = 1", "consistent")]
    public void TheModelIsConsistentOnlyIfThePointMeetsWhatWasSetAside(string row, string status)
    {
        var path = scratch.Write("model.lp", $"Minimize\n x\nSubject To\n {row}\n q: [ x ^ 2 ] <= 4\nEnd");
        Assert.All(["diagnose", "explain"], command =>
        {
            var result = Tool.Run(command, path, "--json");
            Assert.Equal(status, result.Text("status"));
            Assert.Equal("quadratic", Assert.Single(result.Items("setAside")).GetProperty("what").GetString());
        });
    }

    [Fact]
    public void AConflictInTheRestIsProvedForTheWhole()
    {
        var path = Places.Case("verdicts/indicator.lp");
        Assert.Contains("linear part", Tool.Done("diagnose", path, "--certificate", scratch["proof.json"]).Output);
        Assert.StartsWith("valid", Tool.Done("audit", path, scratch["proof.json"]).Output);
    }

    [Theory]
    [InlineData("Minimize\n x\nSubject To\nLazy Constraints 2\n b: x <= 1\nEnd")]
    [InlineData("NAME\nROWS\n N a\nLAZYCONS\n L b 1\nCOLUMNS\n x b 1\nRHS\n s b 1\nENDATA")]
    public void ALazyConstraintIsARow(string text) => Assert.Equal(Rows("x <= 1"), Parse(text).Value().System);

    [Fact]
    public void AColumnThatOnlyHasBoundsIsReadWithAWarning()
    {
        var model = Load(Places.Case("verdicts/unused.mps"));
        Assert.Equal(("unused", 4), (model.VariableNames[1], model.System.Upper[1]));
        Assert.Contains("'unused' has bounds but is in no row", Assert.Single(model.Warnings).Message);
    }

    [Theory]
    [InlineData("a-b + c >= 1", "a-b c")]
    [InlineData("a-b+c >= 1", "a b c")]
    [InlineData("a-b + a >= 1", "a b")]
    public void GurobisHyphensAreNamesUnlessSomeoneHasEditedTheFile(string row, string names)
    {
        var text = $"\\ LP format - for model browsing. Use MPS format.\nMinimize\nSubject To\n r: {row}\nEnd";
        Assert.Equal(names.Split(' '), Parse(text).Value().VariableNames);
    }

    [Theory]
    [InlineData("cap(a,1),2\nx,y,3")]
    [InlineData("cap(a,*) 2\nx,y 3")]
    [InlineData("row;weight\ncap(a,1);2,0\nx,y;3,0")]
    [InlineData("\"cap(a,1)\",2\r\n\"x,y\",3\r\n")]
    public void ANameInAWeightsFileMayHaveCommas(string text)
    {
        var model = Parse("min\nst\ncap(a,1): x <= 1\nx,y: x >= 2\nend").Value();
        Assert.Equal([2, 3], ValuesFile.ReadWeights(new MemoryStream(Encoding.UTF8.GetBytes(text)), model).Value());
    }

    private static NamedModel Read(string text) =>
        ModelFile.ReadWith(new MemoryStream(Encoding.UTF8.GetBytes(text)), new() { SetsAside = true }).Value();
}
