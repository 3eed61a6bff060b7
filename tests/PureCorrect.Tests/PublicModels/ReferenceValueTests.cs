using System.Globalization;

namespace PureCorrect.Tests.PublicModels;

public class ReferenceValueTests
{
    public static TheoryData<string> Lines => [.. File.ReadLines(Path.Combine(Places.Models, "expected.csv")).Skip(1)];

    [TheoryWith("models")]
    [MemberData(nameof(Lines))]
    public void TheReferenceValueIsMetAndTheAuditPasses(string line)
    {
        using var scratch = new Scratch();
        var cells = line.Split(',');
        var (model, upper) = (Places.PublicModel(cells[0]), double.Parse(cells[3], CultureInfo.InvariantCulture));
        double? lower = cells[4].Length > 0 ? double.Parse(cells[4], CultureInfo.InvariantCulture) : null;
        var result = Tool.Done(
            "repair",
            model,
            "--change",
            cells[1],
            "--gamma",
            cells[2],
            "--bounds-set",
            "all",
            "--certificate",
            scratch["c.json"],
            "--json"
        );
        AtMost(result["objective"], upper, 1e-6);
        AtMost(result["lowerBound"], upper, 1e-9);
        AtMost(lower ?? 0, result["objective"], 1e-9);
        Assert.Equal(result["lowerBound"], Tool.Done("audit", model, scratch["c.json"], "--json")["lowerBound"]);

        var isClassification = cells[0].StartsWith("IC-", StringComparison.Ordinal);
        if (isClassification || lower >= upper * (1 - 1e-7))
        {
            Assert.Equal("optimal", result.Text("status"));
        }

        if (isClassification && lower is not null)
        {
            Assert.DoesNotContain("axis", File.ReadAllText(scratch["c.json"]));
        }
    }

    [TheoryWith("models")]
    [InlineData("refinery", "R2*")]
    [InlineData("vol1", "B3*")]
    [InlineData("klein3", "c8*")]
    public void ProtectedRowsThatLeaveLittleRoomAreStillProved(string name, string pattern) =>
        Assert.Equal(
            "optimal",
            Tool.Done("repair", Places.PublicModel(name), "--change", "rhs", "--protect", pattern, "--json")
                .Text("status")
        );

    [TheoryWith("models")]
    [InlineData("bgprtr", "nonzeros", "6e6")]
    [InlineData("IC-vehicle-LB", "all", "4000")]
    [InlineData("INF-osa-14", "rhs", "1e4")]
    public void AWideBallIsProved(string name, string change, string gamma) =>
        Assert.Equal(
            "optimal",
            Tool.Done(
                    "repair",
                    Places.PublicModel(name),
                    "--change",
                    change,
                    "--gamma",
                    gamma,
                    "--time-limit",
                    "100",
                    "--json"
                )
                .Text("status")
        );

    [TheoryWith("models")]
    [InlineData("INF-PILOT4", 344)]
    [InlineData("INF-FIT2D", 22)]
    public void AnIllConditionedOrWideModelGetsAConflict(string name, int rows) =>
        Assert.InRange(Tool.Done("explain", Places.PublicModel(name), "--json").Texts("rows").Length, 1, rows);

    [TheoryWith("models")]
    [InlineData("gosh", 9)]
    [InlineData("bgdbg1", 48)]
    [InlineData("greenbea", 257)]
    public void NoRoundingNoiseIsReportedAsAChange(string name, int changedRows)
    {
        var changes = Tool.Done("repair", Places.PublicModel(name), "--change", "rhs", "--bounds-set", "all", "--json")
            .Json.GetProperty("changes")
            .EnumerateArray()
            .ToList();
        Assert.Equal(changedRows, changes.Count);
        Assert.All(changes, change => Assert.True(Math.Abs(change.GetProperty("violation").GetDouble()) > 1e-6));
    }

    [TheoryWith("models")]
    [InlineData("1448.lp", "found 'blah'")]
    [InlineData("qjh.mps", "quadratic")]
    [InlineData("semi-continuous.mps", "semi-continuous")]
    public void AReaderTestFileIsRefusedWithItsCause(string name, string cause) =>
        Assert.Contains(cause, Tool.Run("repair", Path.Combine(Places.Models, "formats", name)).Error);

    [TheoryWith("models")]
    [InlineData("1449a.lp", 1, 1, "optimal")]
    [InlineData("1451.lp", 1, 1, "consistent")]
    [InlineData("2122.lp", 1060, 855, "consistent")]
    [InlineData("afiro.mps", 27, 32, "consistent")]
    [InlineData("blending.mps", 2, 2, "consistent")]
    [InlineData("comment.mps", 3, 2, "consistent")]
    [InlineData("dD2e.mps", 0, 2, "consistent")]
    [InlineData("fixed-binary.lp", 0, 1, "consistent")]
    [InlineData("infeasible-mip0.mps", 11, 9, "consistent")]
    [InlineData("no-newline-eof.lp", 1, 2, "consistent")]
    [InlineData("silly-names.mps", 1, 5, "consistent")]
    [InlineData("small_mip.mps", 5, 8, "consistent")]
    [InlineData("test.mps", 7, 7, "consistent")]
    public void AReaderTestFileIsReadAndSurvivesEveryFormat(string name, int rows, int variables, string status)
    {
        var path = Path.Combine(Places.Models, "formats", name);
        var model = Load(path);
        Assert.Equal(
            (rows, variables, status),
            (model.System.RowCount, model.System.ColumnCount, Tool.Done("repair", path, "--json").Text("status"))
        );
        Assert.All(
            new[]
            {
                PureCorrect.Formats.ModelFormat.Mps,
                PureCorrect.Formats.ModelFormat.Lp,
                PureCorrect.Formats.ModelFormat.Json,
            },
            format => Assert.Equal(model.System, Parse(Written(model, format)).Value().System)
        );
    }
}
