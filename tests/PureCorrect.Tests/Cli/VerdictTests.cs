namespace PureCorrect.Tests.Cli;

/// <summary>Inputs on which a wrong verdict comes easily, with the right ones.</summary>
public sealed class VerdictTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(1, "", 0)]
    [InlineData(2, "", 0)]
    [InlineData(3, "r0 r3 r4", 0)]
    [InlineData(4, "r4 r5", 0)]
    [InlineData(5, "r3", 2.38235294)]
    [InlineData(6, "r2", 128)]
    [InlineData(7, "r3 r5", 112.330806)]
    public void MixedUnitsDoNotAlterTheLeastChangeOfSides(int number, string protectedRows, double objective)
    {
        var model = Trust($"units{number}.mps");
        var protection = protectedRows
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(row => new[] { "--protect", row });
        var result = Tool.Done([
            "repair",
            model,
            "--change",
            "rhs",
            "--json",
            "--certificate",
            scratch["c.json"],
            .. protection,
        ]);
        Assert.Equal(objective == 0 ? "consistent" : "optimal", result.Text("status"));
        Near(objective, result["objective"], 1e-8, 1e-18);
        Assert.False(result.Json.GetProperty("gammaBinds").GetBoolean());
        Tool.Done("audit", model, scratch["c.json"]);
    }

    [Theory]
    [InlineData("slack.lp slack.cert.json --repaired slack.wrong.lp", "costs 20205")]
    [InlineData("objective.lp objective.cert.json --repaired objective.wrong.lp", "coefficient of x from 3 to 30")]
    [InlineData("floor.lp floor.cert.json", "breaks row 0")]
    [InlineData("point.lp --point point.txt --change rhs --protect hard --gamma 1e31", "breaks row 0")]
    [InlineData("objective.lp objective.kkt.cert.json", "ball multiplier -7")]
    public void AFalseClaimIsRejected(string arguments, string reason)
    {
        var result = Tool.Run([
            "audit",
            .. arguments.Split(' ').Select(word => word.Contains('.') ? Trust(word) : word),
        ]);
        Assert.Equal(1, result.Code);
        Assert.Contains(reason, result.Output);
    }

    [Theory]
    [InlineData("Maximize", "Minimize", "the objective's sense")]
    [InlineData("2 y", "2 y + 4", "the objective's constant from 0 to 4")]
    [InlineData("Generals\n y", "", "whether y is an integer")]
    [InlineData("Generals\n y", "Generals\n x y", "whether x is an integer")]
    public void ARepairedModelKeepsItsObjectiveAndItsIntegers(string good, string bad, string reason)
    {
        var model = Trust("objective.lp");
        Tool.Done(
            "repair",
            model,
            "--change",
            "rhs",
            "--certificate",
            scratch["c.json"],
            "--output",
            scratch["good.lp"]
        );
        Tool.Done("audit", model, scratch["c.json"], "--repaired", scratch["good.lp"]);
        var altered = scratch.Write("bad.lp", File.ReadAllText(scratch["good.lp"]).Replace(good, bad));
        Assert.Contains(reason, Tool.Run("audit", model, scratch["c.json"], "--repaired", altered).Output);
    }

    [Fact]
    public void TheAuditShowsWhatItLetPass()
    {
        var model = scratch.Write("m.lp", "min\nst\nhard: x <= 1\nsoft: x >= 2\nend");
        var result = Tool.Done(
            "audit",
            model,
            "--point",
            scratch.Write("x.txt", "1.000000001"),
            "--change",
            "rhs",
            "--protect",
            "hard",
            "--json"
        );
        Near(1e-9, result["largestViolation"], 1e-6);
        Assert.Equal("hard", result.Text("largestViolationRow"));
    }

    [Fact]
    public void TheAuditReportsTheFirstOrderConditions()
    {
        // In the ball |x|^2 <= 1 the cost (3 - x)^2 falls by 2 for each unit of gamma.
        var model = scratch.Write("m.lp", "min\nst\nx >= 3\nend");
        Tool.Done("repair", model, "--change", "rhs", "--gamma", "1", "--certificate", scratch["c.json"]);
        var kkt = Tool.Done("audit", model, scratch["c.json"], "--json").Json.GetProperty("kkt");
        Near(2, kkt.GetProperty("ballMultiplier").GetDouble(), 1e-9);
        Near(0, kkt.GetProperty("ballSlack").GetDouble(), 0, 1e-9);
        Near(0, kkt.GetProperty("residual").GetDouble(), 0, 1e-9);
    }

    [Theory]
    [InlineData("rhs", "which does not bind")]
    [InlineData("all", "nothing is proved beyond it")]
    public void OnlyAConvexProofShowsThatTheBallDoesNotBind(string change, string phrase) =>
        Assert.Contains(
            phrase,
            Tool.Done("repair", Places.Example("paper.csv"), "--change", change, "--gamma", "100").Output
        );

    private static string Trust(string name) => Places.Case($"trust/{name}");
}
