using PureCorrect.Formats;

namespace PureCorrect.Tests.Formats;

public class MpsTests
{
    private const string Spaced = """
        NAME          TWO WORDS
        ROWS
         N  THE COST
         L  ROW 1
        COLUMNS
            X 1       THE COST           1.5   ROW 1                2
        RHS
                      ROW 1                4
        BOUNDS
         UP           X 1                  9
        ENDATA
        """;

    [Theory]
    [InlineData("E", 2, 5, 7)]
    [InlineData("E", -2, 3, 5)]
    [InlineData("L", 2, 3, 5)]
    [InlineData("L", -2, 3, 5)]
    [InlineData("G", 2, 5, 7)]
    [InlineData("G", -2, 5, 7)]
    [InlineData("G", 1e30, 5, Inf)]
    public void RangesOfEitherSign(string type, double range, double lower, double upper)
    {
        var system = Parse(
                FormattableString.Invariant($"ROWS\n {type} r\nCOLUMNS\n x r 1\nRHS\n r 5\nRANGES\n r {range}\nENDATA")
            )
            .Value()
            .System;
        Assert.Equal((lower, upper), (system.RowLower[0], system.RowUpper[0]));
    }

    [Theory]
    [InlineData(" UP B x 1.5D1", 0, 15, false, false)]
    [InlineData(" LO x -2", -2, Inf, false, false)]
    [InlineData(" FX B x 3", 3, 3, false, false)]
    [InlineData(" FR x", -Inf, Inf, false, false)]
    [InlineData(" MI B x\n UP B x -4", -Inf, -4, false, false)]
    [InlineData(" UP B x 4\n PL B x", 0, Inf, false, false)]
    [InlineData(" BV B x 1", 0, 1, true, false)]
    [InlineData(" LI B x 2\n UI B x 8", 2, 8, true, false)]
    [InlineData(" LO B x -1e30\n UP B x 1e+31", -Inf, Inf, false, false)]
    [InlineData(" UP B x -4", -Inf, -4, false, true)]
    [InlineData(" UP B x -4\n LO B x 0", 0, -4, false, false)]
    [InlineData(" UP A x 4\n UP B x 6", 0, 4, false, true)]
    public void EveryBoundType(string lines, double lower, double upper, bool isInteger, bool warns)
    {
        var model = Parse(WithBounds(" x r 1", lines)).Value();
        Assert.Equal(
            (lower, upper, isInteger, warns),
            (model.System.Lower[0], model.System.Upper[0], model.IntegerColumns.Count > 0, model.Warnings.Count > 0)
        );
        var again = Parse(Written(model, ModelFormat.Mps)).Value();
        Assert.Equal((model.System, 0), (again.System, again.Warnings.Count));
    }

    [Fact]
    public void AMarkerIntegerWithoutBoundsIsBinaryAndWrittenWithBoth()
    {
        var model = Parse(WithBounds(" M 'MARKER' 'INTORG'\n x r 1\n M 'MARKER' 'INTEND'\n y r 1", string.Empty))
            .Value();
        Assert.Equal([1, Inf], model.System.Upper);
        Assert.Equal(6, Assert.Single(model.Warnings).Line);
        Assert.Matches(@"LO BND +x +0\n UP BND +x +1\n", Written(model, ModelFormat.Mps));
    }

    [Theory]
    [InlineData("OBJSENSE MAX")]
    [InlineData("OBJSENSE\n    MAXIMIZE")]
    [InlineData("OBJSENSE\nMAX")]
    public void TheObjectiveAndExtraFreeRowsAreKept(string sense)
    {
        var model = Parse(
                $"* note\nNAME m\n{sense}\nROWS\n L r\n N cost\n N spare\nCOLUMNS\n"
                    + " x cost 2 spare 3 $ note\n x r 1\nRHS\n B cost -7\nENDATA"
            )
            .Value();
        Assert.Equal(new LinearObjective("cost", true, [2], 7), model.Objective);
        Assert.Equal((-Inf, Inf, 3), (model.System.RowLower[1], model.System.RowUpper[1], model.System.Matrix[1, 0]));
        Assert.Equal(model, Parse(Written(model, ModelFormat.Mps)).Value());
    }

    [Fact]
    public void NamesWithSpacesSurviveARepair()
    {
        var model = Parse(Spaced).Value();
        Assert.Equal(
            ("TWO WORDS", "ROW 1", "X 1", Rows("2 x <= 4", "x <= 9")),
            (model.Name, model.RowNames[0], model.VariableNames[0], model.System)
        );
        var repaired = model with { System = Rows("0.1234567890123456 x <= -1.234567890123456e-7", "x <= 9") };
        Assert.Equal(repaired, Parse(Written(repaired, ModelFormat.Mps)).Value());
    }

    [Theory]
    [InlineData(" x q 1", "", 5, "there is no row 'q'")]
    [InlineData(" x r NaN", "", 5, "'NaN' is not a number")]
    [InlineData(" x r 1,5", "", 5, "'1,5' is not a number")]
    [InlineData(" x r 1e30", "", 5, "infinite")]
    [InlineData(" x r 1\n y r 1\n x r 2", "", 7, "two entries")]
    [InlineData(" x r", "", 5, "pairs of row and number")]
    [InlineData(" x r 1", " SC B x 1", 7, "semi-continuous")]
    [InlineData(" x r 1", "SOS\n S1 SOS s 1", 7, "SOS constraints")]
    [InlineData(" x r 1", "QCMATRIX r\n x x 1", 7, "quadratic rows")]
    [InlineData(" x r 1", "INDICATORS\n IF r x 1", 7, "indicator constraints")]
    [InlineData(" x r 1", "ENDATA\nNAME q\nQUADOBJ\n x x 1", 9, "quadratic")]
    [InlineData(" S1 s 'MARKER' 'SOSORG'", "", 5, "SOS")]
    public void FaultsAndUnsupportedFeaturesAreNamedWithTheirLine(string columns, string bounds, int line, string cause)
    {
        var issue = Parse(WithBounds(columns, bounds)).Error();
        Assert.Contains(cause, issue.Cause);
        Assert.Equal(line, issue.Line);
    }

    [Fact]
    public void AFileCutShortIsRefused() =>
        Assert.Contains("before ENDATA", Parse("ROWS\n L r\nCOLUMNS\n x r 1").Error().Cause);

    private static string WithBounds(string columns, string bounds) =>
        $"ROWS\n N cost\n L r\nCOLUMNS\n{columns}\nBOUNDS\n{bounds}\nENDATA";
}
