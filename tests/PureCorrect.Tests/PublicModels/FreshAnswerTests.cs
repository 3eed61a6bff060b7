using PureCorrect.Formats;

namespace PureCorrect.Tests.PublicModels;

/// <summary>The real solvers solve models, and each answer that they save is audited.</summary>
public sealed class FreshAnswerTests : IDisposable
{
    /// <summary>Each command writes its answer to OUT, and SoPlex its duals to DUALS.</summary>
    private static readonly string[] WithDuals =
    [
        "highs --solution_file OUT MODEL",
        "glpsol --freemps MODEL -w OUT",
        "glpsol --freemps MODEL -o OUT",
        "clp MODEL -solve -printingOptions all -solution OUT",
        "soplex MODEL -x=OUT -y=DUALS",
    ];

    private readonly Scratch scratch = new();

    public static TheoryData<string> FeasibleLps =>
        ["adlittle", "agg2", "bandm", "boeing2", "lotfi", "sc205", "scagr7", "scfxm1", "ship04s", "stocfor1"];

    public static TheoryData<string> Mips =>
        ["bell5", "dcmulti", "egout", "flugpl", "gt2", "lseu", "misc03", "p0033", "p0548", "rgn", "vpm1"];

    public void Dispose() => scratch.Dispose();

    [TheoryWith("highs", "glpsol", "clp", "cbc", "scip", "soplex")]
    [InlineData("optimal", "highs --solution_file OUT --options_file STYLE-1 MODEL")]
    [InlineData("optimal", "highs --solution_file OUT --options_file STYLE1 MODEL")]
    [InlineData("optimal", "highs --solution_file OUT --options_file STYLE2 MODEL")]
    [InlineData("optimal", "highs --solution_file OUT --options_file STYLE3 MODEL")]
    [InlineData("feasible", "highs --solution_file OUT --options_file STYLE4 MODEL")]
    [InlineData("optimal", "glpsol --lp MODEL --interior -w OUT")]
    [InlineData("optimal", "glpsol --lp MODEL --interior -o OUT")]
    [InlineData("optimal", "clp MODEL -solve -printingOptions rows -solution OUT")]
    [InlineData("feasible", "clp MODEL -solve -solution OUT")]
    [InlineData("feasible", "cbc MODEL -solve -printingOptions csv -solution OUT")]
    [InlineData("optimal|feasible", "cbc MODEL -solve -gsolution OUT")]
    [InlineData("optimal", "soplex MODEL --solvemode=2 --readmode=1 -f0 -o0 -X=OUT -Y=DUALS")]
    [InlineData("feasible", "scip -c set_exact_enable_TRUE_read_MODEL_optimize_write_solution_OUT_quit")]
    public void EachStyleIsRead(string shown, string command)
    {
        var model = scratch.Write(
            "m.lp",
            "Maximize\n profit: 3 doors + 5 windows_of_a_long_name + 0 idle - 0.1 z\nSubject To\n"
                + " first: doors + idle <= 4\n"
                + " a_row_of_a_long_name: 2 windows_of_a_long_name <= 13\n"
                + " last: 7 doors + 2 windows_of_a_long_name + z <= 18\n"
                + "Bounds\n -1 <= z <= 4\nEnd\n"
        );
        var result = Solved(command, model);
        Assert.Contains(result.Text("shown"), shown.Split('|'));
        Assert.Equal(32.6 + 18.0 / 7, result["objective"], 1e-4);
    }

    [TheoryWith("models", "highs", "glpsol", "clp", "scip", "soplex")]
    [MemberData(nameof(FeasibleLps))]
    public void AnOptimumOfAnLpIsProvedByItsDuals(string name)
    {
        var model = Written(name, system => system);
        var cost = Solved("scip -c read_MODEL_optimize_write_solution_OUT_quit", model)["objective"];
        Assert.All(WithDuals, command =>
        {
            var result = Solved(command, model);
            Assert.Equal("optimal", result.Text("shown"));
            Assert.Equal(cost, result["bound"], 1e-5 * Math.Abs(cost));
        });
    }

    [TheoryWith("models", "soplex")]
    [InlineData("bgdbg1 bgprtr box1 ceria3d chemcom cplex1 cplex2 ex72a")]
    [InlineData("forest6 galenet itest2 itest6 klein1 refinery vol1 woodinfe")]
    public void ARayOfAnInfeasibleLpIsAccepted(string names) => Assert.All(names.Split(' '), name =>
        {
            var model = Written(name, system => system);
            Run("soplex -s0 MODEL -y=OUT", model);
            Assert.Equal("infeasible", Tool.Done("audit", model, "--ray", scratch["out"], "--json").Text("shown"));
        });

    /// <summary>The row BUDGET makes each of these infeasible, so it is left without sides.</summary>
    [TheoryWith("models", "highs", "glpsol", "cbc", "scip")]
    [MemberData(nameof(Mips))]
    public void ASolutionOfAMipIsFeasible(string name)
    {
        var model = Written(name, WithoutBudget);
        string[] commands =
        [
            "highs --solution_file OUT --options_file FIRST MODEL",
            "glpsol --freemps MODEL --mipgap 1e9 --fpump --tmlim 20 -w OUT",
            "cbc MODEL -maxSolutions 1 -cuts off -solve -solution OUT",
            "scip -c set_limits_solutions_1_read_MODEL_optimize_write_solution_OUT_quit",
        ];
        Assert.All(commands, command => Assert.Equal("feasible", Solved(command, model).Text("shown")));
    }

    [TheoryWith("models", "scip")]
    [InlineData("p0033 egout flugpl gt2 lseu p0548 vpm1", false, "infeasible")]
    [InlineData("p0033 flugpl vpm1", true, "optimal")]
    public void AnExactProofOfAMipIsAccepted(string names, bool dropsBudget, string shown) =>
        Assert.All(names.Split(' '), name =>
            Assert.Equal(
                shown,
                Proved(Written(name, model => dropsBudget ? WithoutBudget(model) : model)).Text("shown")
            )
        );

    /// <summary>
    /// SCIP 10.0 takes the power of ten as a double. If a later version does not, the proof is valid.
    /// </summary>
    [FactWith("scip")]
    public void ANumberThatScipMisreadsIsPointedOut()
    {
        var model = scratch.Write(
            "m.mps",
            "NAME m\nROWS\n N cost\n G need\n L cap\nCOLUMNS\n x cost 1 need 8.3e-05\n x cap 1\n"
                + " y need 1 cap 1\nRHS\n R need 2 cap 1\nENDATA\n"
        );
        var result = Proved(model);
        Assert.True(
            result.Code == 0 || result.Text("reason").Contains("differs from the row need in its last digits"),
            result.Output
        );
    }

    private static NamedModel WithoutBudget(NamedModel model)
    {
        var (system, budget) = (model.System, model.RowNames.ToList().IndexOf("BUDGET"));
        ValueList<double> Without(ValueList<double> sides, double absent) =>
            [.. sides.Select((side, row) => row == budget ? absent : side)];
        return model with
        {
            System = new(
                system.Matrix,
                Without(system.RowLower, double.NegativeInfinity),
                Without(system.RowUpper, double.PositiveInfinity),
                system.Lower,
                system.Upper
            ),
        };
    }

    private string Written(string name, Func<NamedModel, NamedModel> change)
    {
        using var file = File.Create(scratch["m.mps"]);
        ModelFile.Write(change(Load(Places.PublicModel(name))), ModelFormat.Mps, file).Value();
        return file.Name;
    }

    /// <summary>In SCIP's command, an underscore stands for a space.</summary>
    private void Run(string command, string model)
    {
        string Resolved(string word) =>
            word switch
            {
                "FIRST" => scratch.Write("options", "mip_max_improving_sols=1\n"),
                ['S', 'T', 'Y', 'L', 'E', .. var style] => scratch.Write("options", $"write_solution_style={style}\n"),
                _ => (command.StartsWith("scip", StringComparison.Ordinal) ? word.Replace('_', ' ') : word)
                    .Replace("DUALS", "duals")
                    .Replace("OUT", "out")
                    .Replace("MODEL", Path.GetFileName(model)),
            };
        File.Delete(scratch["out"]);
        File.Delete(scratch["duals"]);
        Tool.Peer("env", ["-C", scratch.Folder, .. command.Split(' ').Select(Resolved)]);
    }

    private Tool Solved(string command, string model)
    {
        Run(command, model);
        string[] duals = command.Contains("DUALS") ? ["--duals", scratch["duals"]] : [];
        return Tool.Done(["audit", model, "--solution", scratch["out"], .. duals, "--json"]);
    }

    private Tool Proved(string model)
    {
        Run(
            "scip -c set_exact_enable_TRUE_set_certificate_filename_OUT_"
                + "set_presolving_emphasis_off_read_MODEL_optimize_quit",
            model
        );
        return Tool.Run("audit", model, scratch["out"], "--json");
    }
}
