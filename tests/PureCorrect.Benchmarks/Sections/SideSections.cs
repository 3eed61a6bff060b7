using PureCorrect.Diagnosis;
using PureCorrect.Diagnosis.Engine;
using static PureCorrect.Benchmarks.Timing;

namespace PureCorrect.Benchmarks.Sections;

/// <summary>The two linear costs, with their proofs, beside the engine alone on the plain elastic model.</summary>
internal static class SideSections
{
    private static readonly EngineOptions Patient = new() { TimeLimit = TimeSpan.FromSeconds(60) };

    public static void Linear()
    {
        Header("Model", "Bare engine", "absolute", "Ratio", "Status", "count", "Rows", "Proved", "Reference");
        foreach (var cells in Problems.Table("linear.csv"))
        {
            var system = Problems.Load(Problems.PathOf(cells[0])).System;
            var bare = Bare(system, []);
            var absolute = Solve(system, new(), Patient);
            var count = Solve(system, new() { Cost = SideCost.Count }, new());
            Row(
                cells[0],
                Show(bare),
                Show(absolute.Seconds),
                $"{absolute.Seconds / bare:F2}",
                absolute.Result.Status,
                Show(count.Seconds),
                count.Result.Objective,
                count.Result.LowerBound,
                cells[3]
            );
        }
    }

    public static void Integers()
    {
        Header("Model", "Bare engine", "absolute", "Ratio", "Status", "Objective", "Reference");
        foreach (var cells in Problems.Table("integer.csv"))
        {
            var model = Problems.Load(Problems.PathOf(cells[0]));
            var bare = Bare(model.System, model.IntegerColumns);
            var (seconds, repair) = Solve(model.System, new() { IntegerColumns = model.IntegerColumns }, Patient);
            Row(cells[0], Show(bare), Show(seconds), $"{seconds / bare:F2}", repair.Status, repair.Objective, cells[3]);
        }
    }

    /// <summary>Times the engine on the model with one more column for each side of each row.</summary>
    public static double Bare(LinearSystem system, ValueList<int> integers)
    {
        if (Highs.Absence() is { } absence)
        {
            throw new DllNotFoundException(absence.Message);
        }

        var builder = new ProgramBuilder();
        for (var j = 0; j < system.ColumnCount; j++)
        {
            builder.AddColumn(system.Lower[j], system.Upper[j], 0);
        }

        var entries = system.Matrix.Entries().ToLookup(entry => entry.Row, entry => (entry.Column, entry.Value));
        for (var i = 0; i < system.RowCount; i++)
        {
            (double Side, double Sign)[] sides = [(system.RowLower[i], 1), (system.RowUpper[i], -1)];
            var moves = sides
                .Where(side => double.IsFinite(side.Side))
                .Select(side => (builder.AddColumn(0, double.PositiveInfinity, 1), side.Sign));
            builder.AddRow(system.RowLower[i], system.RowUpper[i], [.. entries[i], .. moves]);
        }

        var program = builder.Build() with { Integers = integers, Gap = Patient.Gap };

        using var limit = new CancellationTokenSource(Patient.TimeLimit.Value);
        using var engine = new Highs();
        return Once(() => engine.Solve(program, double.PositiveInfinity, limit.Token)).Seconds;
    }

    private static (double Seconds, SideRepair Result) Solve(
        LinearSystem system,
        SideSettings settings,
        EngineOptions options
    ) => Once(() => Problems.Value(SideCorrector.Solve(system, settings, options)));
}
