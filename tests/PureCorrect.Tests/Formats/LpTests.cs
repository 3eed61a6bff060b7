using PureCorrect.Formats;

namespace PureCorrect.Tests.Formats;

public class LpTests
{
    [Theory]
    [InlineData("c: 2 x + 3 y <= 6", 2, 3, -Inf, 6)]
    [InlineData("2x+3y=<6", 2, 3, -Inf, 6)]
    [InlineData("c:\n 2 x\n + 3\n y\n =>\n -6", 2, 3, -6, Inf)]
    [InlineData("x + y + x - - 2 * y + 4 < 10", 2, 3, -Inf, 6)]
    [InlineData("2 x + 1 = 7 - 3 y", 2, 3, 6, 6)]
    [InlineData("-1 <= 2 x\n + 3 y + 1 <= 7", 2, 3, -2, 6)]
    [InlineData("7 >= 2 x + 3 y >= -inf", 2, 3, -Inf, 7)]
    [InlineData("6 ≥ 2e0x − 3 y", 2, -3, -Inf, 6)]
    [InlineData("end: .5 x + 1e+1 y >= 1e30 - 1e30 \\ note", 0.5, 10, 0, Inf)]
    [InlineData("1st: 2 x + 3 y - ~r_1 = 1\nbounds\n 0 <= ~r_1 <= 5", 2, 3, 1, 6)]
    [InlineData("c: 2 x + 3 y + Rgc = 6\nbounds\n Rgc <= 5", 2, 3, 1, 6)]
    public void RowsAsPeopleAndSolversWriteThem(string row, double x, double y, double lower, double upper)
    {
        var system = Parse($"Minimize\n obj: x + y\nSubject To\n {row}\nEnd").Value().System;
        Assert.Equal(
            (1, 2, x, y, lower, upper),
            (
                system.RowCount,
                system.ColumnCount,
                system.Matrix[0, 0],
                system.Matrix[0, 1],
                system.RowLower[0],
                system.RowUpper[0]
            )
        );
    }

    [Fact]
    public void ARowMayStartWithASignAfterARightHandSide() =>
        Assert.Equal(Rows("a: x + y >= 2|b: 3 <= x|c: -x + y <= 3"), Rows("x + y >= 2|x >= 3|-x + y <= 3"));

    [Fact]
    public void KeywordsCanBeNames()
    {
        var model = Parse("max\n 3 gen + bin\nst\n gen + 2 bin <= 4\n bin: bin >= 1\nbounds\n gen <= 3\n bin free\nend")
            .Value();
        Assert.Equal(["gen", "bin"], model.VariableNames);
        Assert.Equal(Rows("x + 2 y <= 4|y >= 1", "x <= 3|y free"), model.System);
    }

    [Fact]
    public void AFileInGurobisOrPulpsStyleIsRead()
    {
        var model = Parse(
                "\\* plan *\\\nMaximize\nOBJ: 2 x[1,a] - y_(2,_3) + 5\nSubject To\n_C1: x[1,a] + y_(2,_3) <= 4\n"
                    + "Bounds\n -infinity <= x[1,a] <= 3\n z = 2\nBinaries\n b\nGenerals\n z\nSemi-Continuous\nEnd\n"
            )
            .Value();
        Assert.Equal(new LinearObjective("OBJ", true, [2, -1, 0, 0], 5), model.Objective);
        Assert.Equal([2, 3], model.IntegerColumns);
        Assert.Equal(Rows("x + y <= 4", "-inf <= x <= 3|z = 2|b <= 1"), model.System);
    }

    [Theory]
    [InlineData("x + [ x ^ 2 ] <= 1", "quadratic")]
    [InlineData("x * y <= 1", "quadratic")]
    [InlineData("b = 1 -> x <= 1", "indicator")]
    [InlineData("x <= 1 SOS s: S1:: x:1", "SOS")]
    [InlineData("x <= 1 semi-continuous x", "semi-continuous")]
    [InlineData("x <= 1 General Constraints g: x = MAX ( y )", "General Constraints")]
    [InlineData("x y <= 1", "found 'y'")]
    [InlineData("1,5 x <= 1", "'1,5' is not a number")]
    [InlineData("x <= 1,5", "'1,5' is not a number")]
    [InlineData("x <= 1.2.3", "'1.2.3' is not a number")]
    [InlineData("x <= 1 000", "")]
    [InlineData("x <= NaN", "found 'NaN'")]
    [InlineData("2 (x + y) <= 1", "parentheses")]
    [InlineData("1 <= x >= 0", "a range must read")]
    [InlineData("x <= c2: y >= 1", "found 'c2'")]
    public void FaultsAndUnsupportedFeaturesAreNamed(string row, string cause)
    {
        var issue = Parse($"min\n x\nst\n {row}\nend").Error();
        Assert.Contains(cause, issue.Cause);
        Assert.Equal(cause.Length > 0 ? 4 : 5, issue.Line);
    }

    [TheoryWith("glpsol")]
    [InlineData("lp", "--lp", "--wlp")]
    [InlineData("mps", "--freemps", "--wfreemps")]
    [InlineData("mps", "--mps", "--wmps")]
    public void GlpsolReadsWhatWeWriteAndWeReadWhatItWrites(string extension, string read, string write)
    {
        using var scratch = new Scratch();
        var model = Parse(
                "min\n 2 x - y + 0 z + 0 w\nst\n a: 1 <= x + 2 y <= 4.5\n b: x - z = -3\n c: "
                    + "y + w >= 0.25\nbounds\n x free\n -inf <= y <= -1\n 2 <= z <= 7\ngeneral\n z w\nend"
            )
            .Value();
        var ours = scratch.Write($"ours.{extension}", Written(model, ModelFile.FormatOf($"a.{extension}").Value));
        Assert.Equal(0, Tool.Peer("glpsol", read, ours, "--check", write, scratch[$"theirs.{extension}"]).Code);
        var theirs = Load(scratch[$"theirs.{extension}"]);
        Assert.Equal(
            (model.System, model.RowNames, model.IntegerColumns, model.Objective.Coefficients),
            (theirs.System, theirs.RowNames, theirs.IntegerColumns, theirs.Objective.Coefficients)
        );
    }
}
