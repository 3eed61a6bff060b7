using System.IO.Compression;
using System.Text;
using PureCorrect.Formats;

namespace PureCorrect.Tests.Cli;

/// <summary>Other solvers' answers are audited as they were saved.</summary>
public sealed class AnswerTests : IDisposable
{
    private const string CplexStart = """<?xml version="1.0"?><CPLEXSolution version="1.2">""";
    private const string CplexEnd = "</CPLEXSolution>";

    private readonly Scratch scratch = new();

    public static TheoryData<string> Lines => [.. File.ReadLines(Case("expected.csv")).Skip(1)];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Lines))]
    public void EachSavedAnswerGetsItsVerdict(string line) => Confirm(line, Case(string.Empty));

    [FactWith("models")]
    public void SoDoThoseOfPublicModels()
    {
        var folder = Path.Combine(Places.Models, "..", "solutions");
        Assert.All(File.ReadLines(Path.Combine(folder, "expected.csv")).Skip(1), line => Confirm(line, folder));
    }

    [Theory]
    [InlineData(
        "planint.lp --solution planint.scip.sol",
        "Feasible, cost 36. Optimality is not shown: the file has no duals.\n"
    )]
    [InlineData("sequence.lp --solution sequence.scip.sol", "Violations, largest first\n  a_first is broken by 5")]
    [InlineData(
        "transport.mps --solution transport.glpk.sol",
        "For a proof of infeasibility, run: purecorrect diagnose"
    )]
    [InlineData(
        "transport.mps transport.presolved.vipr",
        "its premise B9 on line 31 (1 t_ship(north,harbour) <= 450.045)"
    )]
    [InlineData("transport.mps transport.presolved.vipr", "set presolving emphasis off")]
    [InlineData("transport.mps transport.vipr", "taken as decimals, so that 0.1 is one tenth")]
    [InlineData("onoff.mps --conflict onoff.scip-iis.lp", "cannot all hold. Each is needed.")]
    public void TheTextSaysWhatWasShownAndWhatToDo(string arguments, string phrase) =>
        Assert.Contains(phrase, Audit(arguments, Case(string.Empty)).Output);

    [Theory]
    [InlineData("feasible", "# Solution for model m\n# Objective value = 36\ndoors 2\nwindows 6\n")]
    [InlineData("feasible", "=obj= 30\nwindows 6\n")]
    [InlineData("feasible", "name,solution\ndoors,5/3\nwindows,13/2\n")]
    [InlineData("feasible", "doors 1.66667\nwindows 6.5\n")]
    [InlineData("nothing", "doors 1.67\nwindows 6.5\n")]
    [InlineData("nothing", "=infeas=\n")]
    [InlineData(
        "optimal",
        CplexStart
            + """<header objectiveValue="37.5" solutionStatusString="optimal"/><linearConstraints>"""
            + """<constraint name="plant2" dual="1.5"/><constraint name="plant3" dual="1"/></linearConstraints>"""
            + """<variable name="doors" value="1.6666666666666667"/><variable name="windows" value="6.5"/>"""
            + CplexEnd
    )]
    [InlineData("feasible", CplexStart + """<header writeLevel="3"/><variable name="doors" value="1"/>""" + CplexEnd)]
    public void GurobisCplexsMiplibsAndPlainFormsAreRead(string shown, string text) =>
        Assert.Equal(
            shown,
            Tool.Run("audit", Case("plan.lp"), "--solution", scratch.Write("s.sol", text), "--json").Text("shown")
        );

    [Theory]
    [InlineData("doors 2\n", "variable 'windows' has no value")]
    [InlineData("# Objective value = 6\ndoors 2\n", "variable 'windows' has no value")]
    [InlineData("=obj= 6\ndoors 2\nwindow 0\n", "line 3: the model has no variable 'window'")]
    [InlineData("Primal solution (name, value):\n2\n", "line 2: expected a name and a value, not '2'")]
    [InlineData("doors 2\ndoors 1\n", "line 2: variable 'doors' is given twice")]
    [InlineData("doors 2\nwindows nan\n", "line 2: 'nan' is no number")]
    [InlineData("doors 2\nwindows 1/0\n", "line 2: '1/0' is no number")]
    [InlineData("doors 2\nwindows 1e999\n", "line 2: the value must be")]
    [InlineData(
        "Model status\nOptimal\n# Primal solution values\nFeasible\nObjective 6\n# Columns 2\ndoors 2\n",
        "may be cut off"
    )]
    [InlineData("Primal solution (name, value):\ndoors 2\n", "may be cut off")]
    [InlineData("s mip 3 5 o 36\n", "the model has 3 and 2")]
    [InlineData(CplexStart + "<variable", "not well-formed XML")]
    [InlineData("<?xml version=\"1.0\"?><!DOCTYPE a [<!ENTITY b \"c\">]><a/>", "DTD is prohibited")]
    [InlineData(" \n", "the file is empty")]
    public void ABadFileGetsItsPlaceAndCause(string text, string message)
    {
        var result = Tool.Run("audit", Case("plan.lp"), "--solution", scratch.Write("s.sol", text));
        Assert.Equal(2, result.Code);
        Assert.Contains(message, result.Error);
    }

    [Fact]
    public void ANumberOfTooManyDigitsIsRefused() =>
        Assert.Contains(
            "more than 20000 digits",
            Tool.Run(
                "audit",
                Case("plan.lp"),
                "--solution",
                scratch.Write("s", $"doors 1/{new string('7', 30_000)}")
            ).Error
        );

    [Theory]
    [InlineData("plan.lp --duals plan.soplex.y")]
    [InlineData("plan.lp --ray plan.soplex.y --tolerance 1")]
    [InlineData("plan.lp --solution plan.highs.sol --conflict plan.lp")]
    [InlineData("plan.lp planint.vipr --solution plan.highs.sol")]
    [InlineData("planint.lp planint.vipr --repaired plan.lp")]
    public void OptionsThatDoNotGoTogetherAreRefused(string arguments) =>
        Assert.Equal(2, Audit(arguments, Case(string.Empty)).Code);

    [Fact]
    public void AProofMayBePackedAndPiped()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(File.ReadAllBytes(Case("planint.vipr")));
        }

        Assert.Equal("optimal", Tool.Piped(packed.ToArray(), "audit", Case("planint.lp"), "-", "--json").Text("shown"));
    }

    [Fact]
    public void APointAndADirectionShowUnboundedness()
    {
        var point = scratch.Write("x.txt", "x 1\ny 0\n");
        var result = Tool.Done(
            "audit",
            Case("unbounded.lp"),
            "--solution",
            point,
            "--ray",
            Case("unbounded.highs.ray"),
            "--json"
        );
        Assert.Equal("unbounded", result.Text("shown"));
    }

    [Theory]
    [InlineData("a: x + y <= 1\n b: x + y >= 2", "Each is needed")]
    [InlineData("a: x + y <= 1.0000000000001\n b: x + y >= 2", "Each is needed")]
    [InlineData("a: x + y <= 1\n b: x + y >= 2\n c: x - y <= 5", "the rest conflict without c")]
    [InlineData("a: x + y <= 1\n b: x + y >= 2\nbounds\n y <= 7", "without the upper bound of y")]
    [InlineData("a: x + y <= 1\n c: x - y <= 5", "a point meets them all")]
    [InlineData("a: x + y <= 1\n d: x + y >= 2", "its row d is not in the model")]
    [InlineData("a: x + y <= 1\n c: x - y <= -5", "its row c differs from the model")]
    [InlineData("a: x + y <= 1\n b: x >= 2", "its row b differs from the model")]
    [InlineData("a: x + y <= 1\n b: x + 2 y >= 2", "its row b differs from the model")]
    [InlineData("a: x + y <= 1\nbounds\n x >= 3", "it gives x a bound that the model does not")]
    [InlineData("a: x + z <= 1", "its variable z is not in the model")]
    [InlineData("a: x + y <= 1\ngeneral\n x", "it takes x as whole")]
    public void AnotherToolsConflictIsCheckedForMembersProofAndNeed(string members, string phrase)
    {
        var model = scratch.Write(
            "m.lp",
            "min\n obj: x\nst\n a: x + y <= 1\n b: x + y >= 2\n c: x - y <= 5\nbounds\n y <= 7\nend"
        );
        Assert.Contains(
            phrase,
            Tool.Run(
                "audit",
                model,
                "--conflict",
                scratch.Write("iis.ilp", $"Minimize\nSubject To\n {members}\nEnd")
            ).Output
        );
    }

    [Fact]
    public void NothingButAConflictIsShownOfAModelWithOtherParts()
    {
        var model = scratch.Write("m.lp", "min\n obj: x\nst\n a: x >= 1\n q: [ x ^2 ] <= 0.5\nend");
        Assert.Equal(2, Tool.Run("audit", model, "--solution", scratch.Write("s", "x 1")).Code);
    }

    [Fact]
    public void NoDamageToAFileRaisesAnException()
    {
        string[] insertions =
        [
            string.Empty,
            "0",
            "-",
            "/",
            "1e400",
            "\n",
            " ",
            "}",
            "{",
            "2147483648",
            "-1",
            "inf",
            "%",
            "\0",
            "é",
            "99999999",
        ];
        var (draw, refused) = (new Random(1), 0);
        foreach (
            var path in Directory
                .GetFiles(Case(string.Empty))
                .Where(file => Path.GetExtension(file) is not (".lp" or ".mps" or ".csv"))
                .Order()
        )
        {
            var stem = Case(Path.GetFileName(path).Split('.')[0]);
            var model = Load(File.Exists($"{stem}.lp") ? $"{stem}.lp" : $"{stem}.mps");
            var text = File.ReadAllText(path);
            for (var trial = 0; trial < 150; trial++)
            {
                var (at, length) = (draw.Next(text.Length), draw.Next(4) == 0 ? draw.Next(40) : draw.Next(2));
                var damaged = Encoding.UTF8.GetBytes(
                    text[..at] + insertions[draw.Next(insertions.Length)] + text[Math.Min(text.Length, at + length)..]
                );
                var answers = new[]
                {
                    AnswerFile.ReadSolution(new MemoryStream(damaged), model),
                    AnswerFile.ReadRay(new MemoryStream(damaged), model),
                };
                var reports = answers
                    .Select(answer =>
                        answer.Map(read => PureCorrect.Audit.AnswerAuditor.Check(model.ToLinearModel(), read))
                    )
                    .Append(AnswerFile.AuditVipr(new MemoryStream(damaged), model))
                    .ToList();
                refused += reports.TrueForAll(report => report.IsLeft) ? 1 : 0;
                Assert.All(reports, report =>
                    Assert.True(
                        report.Match(found => found.IsValid == (found.Reason is null), issue => issue.Cause.Length > 0)
                    )
                );
            }
        }

        Assert.InRange(refused, 500, 3000);
    }

    private static string Case(string name) => Places.Case($"solutions/{name}");

    private static Tool Audit(string arguments, string folder) =>
        Tool.Run([
            "audit",
            .. arguments.Split(' ').Select(word => word.Contains('.') ? Path.Combine(folder, word) : word),
        ]);

    private static void Confirm(string line, string folder)
    {
        var cells = line.Split(',');
        var (result, isValid) = (Audit($"{cells[0]} --json", folder), bool.Parse(cells[1]));
        Assert.Equal(
            (isValid ? 0 : 1, isValid, cells[2]),
            (result.Code, result.Json.GetProperty("valid").GetBoolean(), result.Text("claim"))
        );
        Assert.Contains(result.Text("shown"), cells[3].Split('|'));
        if (cells[4].Length > 0)
        {
            Assert.Equal(double.Parse(cells[4], null), result["objective"], 1e-6);
        }
    }
}
