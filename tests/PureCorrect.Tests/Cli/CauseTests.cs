using System.Text.Json;
using PureCorrect.Diagnosis;

namespace PureCorrect.Tests.Cli;

/// <summary>A wrong statement or parameter is named, and can be put right.</summary>
public sealed class CauseTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("beccs", 0, "domain", "tech_emission(*) cannot be negative")]
    [InlineData("brownfield", 0, "sign", "the 12 rows like c49 (x1 <= -65) may have the wrong sign")]
    [InlineData("emptystore", 0, "shortage", "There may just not be enough")]
    [InlineData("hydro", 0, "scale", "the 12 c_l_meet_load(*)_ rows may be 1,000 times too large")]
    [InlineData("bigm", 0, "big-m", "The big M of 100")]
    [InlineData("nurses", 1, "sense", "The 35 one_shift_* rows may have = where <= was meant")]
    [InlineData("selfpair", 0, "extra-rows", "goes_last_2 may not be meant to exist")]
    [InlineData("proton", 0, "missing-term", "h_c may lack a term")]
    [InlineData("medium", 1, "shortage", "the upper bounds of EX_*_e_reverse_*")]
    [InlineData("lostsales", 0, "shortage", "only 19: 11 short")]
    [InlineData("minweight", 0, "shortage", "the lower bounds of w(*) total 1.12 and c_e_budget_ only 1: 0.12 short")]
    public void AReportedMistakeIsNamedAndPutRight(string name, int place, string kind, string phrase)
    {
        var mistake = Mistake.In(Places.Case("mistakes")).Single(known => known.Name == name);
        Assert.True(
            mistake.IsFoundBy(Diagnoser.Diagnose(mistake.Model, options: Frozen.Options).Value().Causes[place])
        );

        var cause = Applied(Places.Case($"mistakes/{name}.lp"), place + 1, "out.mps").Items("causes")[place];
        Assert.Equal((kind, true), (Text(cause, "kind"), cause.GetProperty("fixesAll").GetBoolean()));
        Assert.Contains(phrase, Text(cause, "why"));
        Assert.Equal("consistent", Tool.Done("diagnose", scratch["out.mps"], "--json").Text("status"));
    }

    [TheoryWith("models")]
    [InlineData(false)]
    [InlineData(true)]
    public void MostPlantedMistakesInLpsComeFirstWithOrWithoutRowNames(bool isNumbered)
    {
        var outcomes = (
            from known in Mistake.In(Path.Combine(Places.Models, "..", "mistakes", "planted"))
            where known.Model.IntegerColumns.Count == 0
            let mistake = isNumbered ? known.Numbered() : known
            let causes = Diagnoser.Diagnose(mistake.Model, options: Frozen.Options).Value().Causes
            select (IsRight: mistake.IsFoundBy(causes[0]), causes[0].StandsOut)
        ).ToList();
        var sure = outcomes.FindAll(outcome => outcome.StandsOut);
        Assert.InRange(outcomes.Average(outcome => outcome.IsRight ? 1 : 0), 0.75, 1);
        Assert.InRange(sure.Average(outcome => outcome.IsRight ? 1 : 0), 0.9, 1);
    }

    [Fact]
    public void AShortageIsToldInTotalsAndFromBothSides()
    {
        var causes = Tool.Done("diagnose", Places.Case("planning/transport.lp"), "--json").Items("causes");
        Assert.EndsWith(
            "the 5 demand(*) rows total 1,500 and the 3 supply(*) rows only 1,400: 100 short.",
            Text(causes[0], "why")
        );
        Assert.Equal("Raising the right-hand sides of the 3 supply(*) rows by 7.15%", Text(causes[1], "remedy"));
        Assert.DoesNotContain(causes, cause => cause.GetProperty("standsOut").GetBoolean());
    }

    [Theory]
    [InlineData("domain", "x(1) x(2)", "fit(1): x(1) + y = 1.5\n fit(2): x(2) - y = 2.25\ngeneral\n x(1) x(2)")]
    [InlineData("shift", "x(1)", "some: x(1) + x(2) + y >= 2\nbounds\n 5 <= x(1) <= 4")]
    public void WholeNumbersAndBoundsAreSuspectsToo(string kind, string variables, string body)
    {
        var model = scratch.Write("m.lp", $"min\n obj: x(1) + x(2) + y\nst\n {body}\nend");
        var cause = Tool.Done("diagnose", model, "--json").Items("causes")[0];
        Assert.Equal((kind, 0), (Text(cause, "kind"), cause.GetProperty("rows").GetArrayLength()));
        Assert.Equal(variables, string.Join(' ', cause.GetProperty("variables").EnumerateArray()));
    }

    [Fact]
    public void ABigMThatTwoStatementsShareIsRaisedInBoth()
    {
        var pairs = new[] { (1, 2), (1, 3), (2, 3) }.Select(pair => (I: pair.Item1, J: pair.Item2)).ToList();
        var rows = pairs.Select(p =>
            $" before({p.I},{p.J}): s({p.J}) - s({p.I}) - 5 y({p.I},{p.J}) >= 15\n"
            + $" after({p.I},{p.J}): s({p.I}) - s({p.J}) + 5 y({p.I},{p.J}) >= 20\n"
        );
        var binaries = string.Join(' ', pairs.Select(p => $"y({p.I},{p.J})"));
        var model = scratch.Write(
            "m.lp",
            $"min\n obj: s(1) + s(2) + s(3)\nst\n{string.Concat(rows)}binary\n {binaries}\nend"
        );
        var bigM = Tool.Done("diagnose", model, "--json")
            .Items("causes")
            .First(cause => Text(cause, "kind") == "big-m");
        Assert.Equal((6, true), (bigM.GetProperty("rows").GetArrayLength(), bigM.GetProperty("fixesAll").GetBoolean()));
    }

    [Fact]
    public void AMissingTermIsWrittenAsASlackAndTheObjectiveStays()
    {
        Applied(Places.Case("mistakes/proton.lp"), 1, "out.lp");
        var written = File.ReadAllText(scratch["out.lp"]);
        Assert.Matches(@"(?s)Maximize\s+obj: \+ DM_g6p_c - DM_g6p_c_reverse.*h_c:[^:]*- missing_term_1 = 0", written);
    }

    [Fact]
    public void ProtectedRowsAreNoCause()
    {
        var causes = Tool.Done("diagnose", Places.Example("bakery.lp"), "--protect", "oven*", "--json").Items("causes");
        Assert.NotEmpty(causes);
        Assert.All(causes, cause => Assert.DoesNotContain("oven", cause.GetProperty("rows").ToString()));
    }

    [Theory]
    [InlineData("--apply needs --output", "--apply", "1")]
    [InlineData("the number of a cause", "--apply", "0", "--output", "out.lp")]
    [InlineData("the number of a cause", "--apply", "first", "--output", "out.lp")]
    [InlineData("there is no cause 9 to apply", "--apply", "9", "--output", "out.lp")]
    public void ACauseThatCannotBeAppliedIsRefused(string message, params string[] options)
    {
        var result = Tool.Run([
            "diagnose",
            Places.Example("bakery.lp"),
            .. options.Select(word => word == "out.lp" ? scratch[word] : word),
        ]);
        Assert.Equal(2, result.Code);
        Assert.Contains(message, result.Error);
        Assert.False(File.Exists(scratch["out.lp"]));
    }

    [Theory]
    [InlineData(
        "cap: x <= 40\n link: y - 3 x <= 0\n need: y >= 150",
        "cap caps x at 40.|So link (y - 3 x <= 0) caps y at 120."
            + "|But need needs y to be at least 150, and that is at most 120."
    )]
    [InlineData(
        "c1: x + y <= 0.3\n c2: x + y >= 0.30000001\nbounds\n x free\n y free",
        "By c1 (x + y <= 0.3), x + y is at most 0.3.|But by c2 (x + y >= 0.30000001), it must be at least 0.30000001."
    )]
    [InlineData("c: x >= 1\nbounds\n 3 <= y <= 2", "The model says y >= 3 and y <= 2.|No value lies between them.")]
    public void AConflictIsToldInSteps(string body, string steps)
    {
        var conflict = Tool.Done("diagnose", scratch.Write("m.lp", $"min\n obj: x + y\nst\n {body}\nend"), "--json")
            .Items("conflicts")[0];
        Assert.Equal(steps, string.Join('|', conflict.GetProperty("steps").EnumerateArray()));
    }

    private static string Text(JsonElement item, string name) => item.GetProperty(name).GetString();

    private Tool Applied(string model, int number, string output) =>
        Tool.Done("diagnose", model, "--apply", $"{number}", "--output", scratch[output], "--json");
}
