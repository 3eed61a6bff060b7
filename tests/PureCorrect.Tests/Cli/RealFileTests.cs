using System.Globalization;
using System.Text.RegularExpressions;

namespace PureCorrect.Tests.Cli;

/// <summary>The files of Cases/files, which were once misread or written so that solvers disagreed.</summary>
public class RealFileTests
{
    public static TheoryData<string, string, string> Expecting(string kind)
    {
        var data = new TheoryData<string, string, string>();
        foreach (
            var cells in File.ReadLines(Places.Case("files/expected.csv"))
                .Select(line => line.Split(','))
                .Where(cells => cells[2].StartsWith(kind, StringComparison.Ordinal))
        )
        {
            data.Add(cells[0], cells[1], cells[3]);
        }

        return data;
    }

    [Theory]
    [MemberData(nameof(Expecting), "cost")]
    public void TheFileCostsWhatItsAuthorMeant(string name, string options, string value)
    {
        string[] reading = name == "hyphen.lp" ? ["--hyphenated-names"] : [];
        Near(Number(value.Split('|')[0]), Repair(name, options, reading)["objective"], 1e-8);
    }

    [TheoryWith("glpsol", "clp", "cbc")]
    [MemberData(nameof(Expecting), "written")]
    public void EachSolverFindsTheSameOptimumOrTheWriterNamesIt(string name, string options, string value)
    {
        using var scratch = new Scratch();
        var (extension, optimum) = (value.Split('|')[0], Number(value.Split('|')[1]));
        var path = scratch[$"out.{extension}"];
        var warnings = Repair(name, options, "--output", path).Error;
        var glpsol = Tool.Peer("glpsol", extension == "lp" ? "--lp" : "--freemps", path, "-o", "/dev/stdout");
        (string Peer, Match Found)[] answers =
        [
            ("glpsol", Regex.Match(glpsol.Output, @"Objective: +\S+ = (\S+)")),
            ("clp", Regex.Match(Tool.Peer("clp", path, "-solve").Output, @"Optimal objective (\S+)")),
            ("cbc", Regex.Match(Tool.Peer("cbc", path, "-solve").Output, @"Optimal objective (\S+)")),
        ];
        Assert.All(answers.Where(answer => !warnings.Contains(answer.Peer)), answer =>
            Near(optimum, Number(answer.Found.Groups[1].Value), 1e-6)
        );
        Assert.Equal(extension == "mps" && Load(path).Objective.Maximize, warnings.Contains("glpsol"));
        Assert.Equal(Load(Places.Case($"files/{name}")).Objective.Constant, Load(path).Objective.Constant);
    }

    [Theory]
    [InlineData("TIGHT", 25)]
    [InlineData("all", 1)]
    public void ACertificateOfEitherReadingAuditsWithNoOption(string set, double cost)
    {
        using var scratch = new Scratch();
        var result = Repair(
            "two-bounds.mps",
            $"--bounds-set {set}",
            "--certificate",
            scratch["c.json"],
            "--output",
            scratch["out.mps"]
        );
        Near(cost, result["objective"], 1e-8);
        Near(
            cost,
            Tool.Done(
                "audit",
                Places.Case("files/two-bounds.mps"),
                scratch["c.json"],
                "--repaired",
                scratch["out.mps"],
                "--json"
            )["lowerBound"],
            1e-6
        );
    }

    [Theory]
    [InlineData("--bounds-set", "it has 'TIGHT', 'LOOSE'")]
    [InlineData("--sheet", "no workbook")]
    public void AChoiceThatTheFileDoesNotOfferIsRefused(string option, string cause) =>
        Assert.Contains(cause, Tool.Run("repair", Places.Case("files/two-bounds.mps"), option, "other").Error);

    private static Tool Repair(string name, string options, params string[] more)
    {
        var words = options
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.EndsWith(".csv", StringComparison.Ordinal) ? Places.Case($"files/{word}") : word);
        return Tool.Done(["repair", Places.Case($"files/{name}"), "--change", "rhs", "--json", .. words, .. more]);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
