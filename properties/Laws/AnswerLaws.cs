using System.Text;
using FsCheck.Fluent;
using PureCorrect.Audit;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Formats;

namespace PureCorrect.Properties.Laws;

/// <summary>No alteration of a value, a multiplier, a derivation or the model gets a false claim accepted.</summary>
public class AnswerLaws
{
    /// <summary>A claim is false if it misses by this much, which is well beyond the auditor's tolerance.</summary>
    private const double Margin = 1e-4;

    /// <summary>The derivations of the proof are altered this often for each seed.</summary>
    private const int Alterations = 60;

    /// <summary>
    /// min x + y over 2x + 2y >= 3, x - y &lt;= 0, y - 2x &lt;= 0 and 0..3, in whole numbers, by every rule.
    /// </summary>
    private const string Premises =
        "G 3 2 0 2 1 2 | L 0 2 0 1 1 -1 | L 0 2 0 -2 1 1 | G 0 1 0 1 | L 3 1 0 1 | G 0 1 1 1 | L 3 1 1 1";

    private const string Steps =
        "L 1 OBJ { sol } | L 0 1 0 1 { asm } | G 1 1 0 1 { asm } | L 0 1 1 1 { lin 2 2 1 8 2 } "
        + "| G 3 0 { lin weak { 1 U 0 8 0 } 2 0 1 10 -2 } | G 3/4 1 1 1 { lin 2 0 1/4 1 -1/2 } "
        + "| G 1 1 1 1 { rnd 1 12 1 } | G 1 0 { lin 3 9 1 13 1 7 -1 } | G 1 0 { uns 11 8 14 9 }";

    private static readonly FsCheck.Arbitrary<int> Seeds = Gen.Choose(0, int.MaxValue - 1).ToArbitrary();

    [Fact]
    public void WhatIsShownOfASolutionOrARayIsTrue() => Trial.Holds(Seeds, 400, (seed, coverage) =>
        {
            var draw = new Random(seed);
            var model = Drawn(seed, draw);
            var answer = Altered(AnswerOf(model), draw);
            model = draw.Next(3) == 0 ? Altered(model, draw) : model;
            var report = AnswerAuditor.Check(model, answer);
            var system = model.System;
            var isTrue = report.Shown switch
            {
                Statement.Feasible => IsNear(system, answer.X.Values),
                Statement.Optimal => IsNear(system, answer.X.Values)
                    && !Elimination.CanHold(Cheaper(model, report.Objective.Value - Margin), []),
                Statement.Infeasible => !Elimination.CanHold(system, []),
                Statement.ImprovingRay => Elimination.CanHold(Cheaper(model with { System = Cone(system) }, -1), []),
                _ => !report.IsValid,
            };
            Assert.True(isTrue, $"{report.Shown} is false");
            Assert.False(
                report.Bound is { } bound && Elimination.CanHold(Cheaper(model, bound - 1e-9), []),
                "the bound is false"
            );
            coverage.Expect(0.08, "an optimum is shown", report.Shown == Statement.Optimal);
            coverage.Expect(0.03, "a point is only feasible", report.Shown == Statement.Feasible);
            coverage.Expect(0.05, "infeasibility is shown", report.Shown == Statement.Infeasible);
            coverage.Expect(0.01, "a direction is shown", report.Shown == Statement.ImprovingRay);
            coverage.Expect(0.1, "the answer is rejected", !report.IsValid);
        });

    /// <summary>
    /// The model follows the altered premises, so that only the derivations stand in a false claim's way.
    /// </summary>
    [Fact]
    public void WhatAnAlteredProofShowsIsTrue() => Trial.Holds(Seeds, 100, (seed, coverage) =>
        {
            var draw = new Random(seed);
            var premises = seed % 4 == 0 ? Premises : AlteredNumbers(Premises, draw);
            var model = ModelOf(premises, isWhole: seed % 5 != 0);
            var points =
                from x in Enumerable.Range(-4, 16)
                from y in Enumerable.Range(-4, 16)
                select model.IntegerColumns.Count > 0 ? new double[] { x, y } : [x / 4.0, y / 4.0];
            var costs = points.Where(point => IsNear(model.System, [.. point])).Select(point => point.Sum()).ToList();
            var reports = Enumerable
                .Range(0, Alterations)
                .Select(count =>
                    Enumerable
                        .Range(0, count % 3)
                        .Aggregate(Proof(premises, model), (text, _) => AlteredWord(text, draw))
                )
                .SelectMany(text =>
                    AnswerFile.AuditVipr(new MemoryStream(Encoding.UTF8.GetBytes(text)), model).RightToSeq()
                )
                .ToList();
            Assert.All(reports, report =>
            {
                Assert.False(report.Shown == Statement.Infeasible && costs.Count > 0);
                Assert.DoesNotContain(costs, cost => cost < report.Bound);
            });
            coverage.Expect(0.15, "a proof is accepted", reports.Exists(report => report.Shown == Statement.Optimal));
            coverage.Expect(0.2, "the claim is false", costs.Exists(cost => cost < 2));
        });

    private static LinearModel Drawn(int seed, Random draw)
    {
        var own = Lattice.Of(seed).System;
        ValueList<double> Some(ValueList<double> limits, double absent, int outOf) =>
            [.. limits.Select(limit => draw.Next(outOf) == 0 ? absent : limit)];
        var system = new LinearSystem(
            own.Matrix,
            Some(own.RowLower, double.NegativeInfinity, 2),
            Some(own.RowUpper, double.PositiveInfinity, 2),
            Some(own.Lower, double.NegativeInfinity, 3),
            Some(own.Upper, double.PositiveInfinity, 3)
        );
        return new(system, [.. own.RowLower.Select((_, row) => $"r{row}")], ["x", "y", "z"])
        {
            Costs = [.. own.Lower.Select(_ => (double)draw.Next(-3, 4))],
        };
    }

    private static SolverAnswer AnswerOf(LinearModel model)
    {
        using var highs = new Highs();
        Answer Solve(LinearSystem system) =>
            Solver.Run(highs, Frozen.Options, system.Matrix, solver =>
                solver.Solve(LinearProgram.Of(system) with { Costs = model.Costs, WantsRay = true, Presolves = false })
            );
        ValueList<double> Within(ValueList<double> bounds) =>
            [.. bounds.Select(bound => double.IsFinite(bound) ? 0.0 : Math.Sign(bound))];
        var cone = Cone(model.System);
        return Solve(model.System) switch
        {
            Answer.Feasible found => new(Statement.Optimal)
            {
                X = new(found.X.ToValueList()),
                Duals = new(found.Multipliers.ToValueList()),
            },
            Answer.Infeasible { Ray: var ray } => new(Statement.Infeasible) { Duals = new(ray.ToValueList()) },
            _ => new(Statement.Unbounded)
            {
                Direction = new(
                    (
                        (Answer.Feasible)Solve(
                            new(cone.Matrix, cone.RowLower, cone.RowUpper, Within(cone.Lower), Within(cone.Upper))
                        )
                    ).X.ToValueList()
                ),
            },
        };
    }

    private static ValueList<double> Altered(ValueList<double> values, Random draw)
    {
        var (place, step) = (draw.Next(values.Count), Math.Pow(10, draw.Next(-3, 2)) * (draw.Next(2) == 0 ? 1 : -1));
        return [.. values.Select((value, at) => at == place ? value + step : value)];
    }

    private static SolverAnswer Altered(SolverAnswer answer, Random draw)
    {
        PrintedValues Perhaps(PrintedValues given) =>
            given is null || draw.Next(3) > 0 ? given : new(Altered(given.Values, draw));
        return answer with
        {
            X = Perhaps(answer.X),
            Duals = Perhaps(answer.Duals),
            Direction = Perhaps(answer.Direction),
        };
    }

    private static LinearModel Altered(LinearModel model, Random draw)
    {
        var system = model.System;
        var shifts = Altered([.. system.RowLower.Select(_ => 0.0)], draw);
        ValueList<double> Shifted(ValueList<double> sides) => [.. sides.Select((side, row) => side + shifts[row])];
        return draw.Next(2) == 0
            ? model with
            {
                Costs = Altered(model.Costs, draw),
            }
            : model with
            {
                System = new(
                    system.Matrix,
                    Shifted(system.RowLower),
                    Shifted(system.RowUpper),
                    system.Lower,
                    system.Upper
                ),
            };
    }

    private static bool IsNear(LinearSystem system, ValueList<double> x) =>
        x.Select((value, j) => value >= system.Lower[j] - Margin && value <= system.Upper[j] + Margin)
            .All(holds => holds)
        && Enumerable
            .Range(0, system.RowCount)
            .All(row =>
                x.Select((value, j) => value * system.Matrix[row, j]).Sum() is var total
                && total >= system.RowLower[row] - Margin
                && total <= system.RowUpper[row] + Margin
            );

    private static LinearSystem Cone(LinearSystem system)
    {
        static ValueList<double> AtZero(ValueList<double> limits) =>
            [.. limits.Select(limit => double.IsFinite(limit) ? 0 : limit)];
        return new(
            system.Matrix,
            AtZero(system.RowLower),
            AtZero(system.RowUpper),
            AtZero(system.Lower),
            AtZero(system.Upper)
        );
    }

    private static LinearSystem Cheaper(LinearModel model, double cost)
    {
        var system = model.System;
        return new(
            MatrixLayout.Compress(
                system.RowCount + 1,
                system.ColumnCount,
                [.. system.Matrix.Entries(), .. model.Costs.Select((value, j) => (system.RowCount, j, value))]
            ),
            [.. system.RowLower, double.NegativeInfinity],
            [.. system.RowUpper, cost],
            system.Lower,
            system.Upper
        );
    }

    /// <summary>Moves the side of one or two premises outward, which is what can make the claim false.</summary>
    private static string AlteredNumbers(string premises, Random draw) =>
        string.Join(
            " | ",
            from words in premises.Split(" | ").Select(premise => premise.Split(' '))
            let step = draw.Next(3) == 0 ? draw.Next(1, 4) * (words[0] == "G" ? -1 : 1) : 0
            select $"{words[0]} {int.Parse(words[1], null) + step} {string.Join(' ', words[2..])}"
        );

    private static string AlteredWord(string text, Random draw)
    {
        string[] others =
        [
            "0",
            "1",
            "-1",
            "2",
            "-2",
            "3",
            "1/2",
            "7",
            "8",
            "9",
            "12",
            "G",
            "L",
            "E",
            "rnd",
            "lin",
            "asm",
            "sol",
            "max",
        ];
        var words = text.Split(' ');
        words[draw.Next(Array.IndexOf(words, "RTP"), words.Length)] = others[draw.Next(others.Length)];
        return string.Join(' ', words);
    }

    private static NamedModel ModelOf(string premises, bool isWhole)
    {
        LinearRow Row(string[] words, int at) =>
            new(
                $"r{at}",
                [.. words[3..].Chunk(2).Select(term => (double.Parse(term[1], null), term[0] == "0" ? "x" : "y"))],
                words[0] == "G" ? double.Parse(words[1], null) : double.NegativeInfinity,
                words[0] == "L" ? double.Parse(words[1], null) : double.PositiveInfinity
            );
        var model = LinearModel
            .Create(
                [new("x", double.NegativeInfinity), new("y", double.NegativeInfinity)],
                [.. premises.Split(" | ").Select((premise, at) => Row(premise.Split(' '), at))]
            )
            .Value();
        return new(model.System, model.RowNames, model.VariableNames)
        {
            IntegerColumns = isWhole ? [0, 1] : [],
            Objective = new("cost", false, [1, 1], 0),
        };
    }

    private static string Proof(string premises, NamedModel model) =>
        $"VER 1.1 VAR 2 x y INT {(model.IntegerColumns.Count > 0 ? "2 0 1" : "0")} OBJ min 2 0 1 1 1 "
        + $"CON 7 4 p {premises.Replace("|", "p")} "
        + $"RTP range 2 2 SOL 1 s 2 0 1 1 1 DER 9 d {Steps.Replace("|", "-1 d")} -1";
}
