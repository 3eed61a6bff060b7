using PureCorrect.Formats;
using Xunit.Abstractions;

namespace PureCorrect.Tests.PublicModels;

public class PeerTests(ITestOutputHelper output)
{
    public static TheoryData<string, string> Repairs
    {
        get
        {
            var repairs = new TheoryData<string, string>();
            foreach (var name in NamesIn("netlib"))
            {
                repairs.Add(name, "rhs");
            }

            foreach (var name in NamesIn("netlib"))
            {
                repairs.Add(name, "nonzeros");
            }

            foreach (var name in NamesIn("classification"))
            {
                repairs.Add(name, "all");
            }

            return repairs;
        }
    }

    // cplex2 is infeasible by less than glpsol's tolerance.
    public static TheoryData<string> SmallModels =>
        [.. NamesIn("netlib").Where(name => name != "cplex2" && Load(Places.PublicModel(name)).System.RowCount <= 400)];

    [TheoryWith("models", "glpsol", "clp")]
    [MemberData(nameof(Repairs))]
    public void APeerAcceptsTheWrittenModelAndItIsAsFarAsReported(string name, string change)
    {
        using var scratch = new Scratch();
        var (model, written) = (Places.PublicModel(name), scratch["out.mps"]);

        // Under "nonzeros" most of the time would go to the lower bound, which the written model does not show.
        var result = Tool.Done(
            "repair",
            model,
            "--change",
            change,
            "--gap",
            change == "nonzeros" ? "0.6" : "1e-6",
            "--output",
            written,
            "--certificate",
            scratch["c.json"],
            "--json"
        );
        Tool.Done("audit", model, scratch["c.json"], "--repaired", written);

        // The changes to cplex2 are close to the spacing of doubles.
        Near(
            result["objective"],
            SquaredDistance(Load(model).System, Load(written).System),
            name == "cplex2" ? 1e-3 : 1e-6
        );
        var constraints = scratch.Write(
            "constraints.mps",
            Written(Load(written) with { Objective = null }, ModelFormat.Mps)
        );
        var (glpsol, clp) = (
            Tool.GlpsolFindsFeasible(constraints),
            Tool.Peer("clp", constraints, "-solve").Output.Contains("Optimal objective")
        );
        output.WriteLine($"glpsol: {glpsol}, clp: {clp}");
        Assert.True(glpsol || (clp && change != "all"));
    }

    [TheoryWith("models", "glpsol")]
    [MemberData(nameof(SmallModels))]
    public void GlpsolConfirmsThatTheConflictIsIrreducible(string name)
    {
        using var scratch = new Scratch();
        Assert.True(
            Tool.Done("explain", Places.PublicModel(name), "--output", scratch["conflict.mps"], "--json")
                .Json.GetProperty("irreducible")
                .GetBoolean()
        );
        Assert.False(Tool.GlpsolFindsFeasible(scratch["conflict.mps"]));
        var conflict = Load(scratch["conflict.mps"]);
        var system = conflict.System;
        ValueList<double> Without(ValueList<double> sides, int index, double absent) =>
            [.. sides.Select((side, k) => k == index ? absent : side)];
        LinearSystem Dropping(int row, int lower, int upper) =>
            LinearSystem
                .Create(
                    system.Matrix,
                    Without(system.RowLower, row, -Inf),
                    Without(system.RowUpper, row, Inf),
                    Without(system.Lower, lower, -Inf),
                    Without(system.Upper, upper, Inf)
                )
                .Value();
        var smaller = Enumerable
            .Range(0, system.RowCount)
            .Select(i => Dropping(i, -1, -1))
            .Concat(
                Enumerable
                    .Range(0, system.ColumnCount)
                    .SelectMany(j => new[] { Dropping(-1, j, -1), Dropping(-1, -1, j) })
            )
            .Where(rest => rest != system);

        // Without some members of vol1's conflict, the solutions are too large for floating point, and glpsol needs its
        // exact arithmetic.
        Assert.All(smaller, rest =>
            Assert.True(
                Tool.GlpsolFindsFeasible(
                    scratch.Write("rest.mps", Written(conflict with { System = rest }, ModelFormat.Mps))
                ) || (name == "vol1" && Tool.GlpsolFindsFeasible(scratch["rest.mps"], "--exact"))
            )
        );
    }

    private static IEnumerable<string> NamesIn(string folder) =>
        Directory
            .GetFiles(Path.Combine(Places.Models, folder))
            .Select(path => Path.GetFileName(path).Replace(".mps.gz", string.Empty))
            .Order();
}
