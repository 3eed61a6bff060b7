using FsCheck.Fluent;
using PureCorrect.Diagnosis;

namespace PureCorrect.Properties.Laws;

/// <summary>What a baseline leads to is enough to undo, and none of it is needless.</summary>
public class CauseLaws
{
    private static readonly FsCheck.Arbitrary<int> Seeds = Gen.Choose(0, int.MaxValue - 1).ToArbitrary();

    [Fact]
    public void TheRowsThatABaselineBlamesAreEnoughAndEachIsNeeded() => Trial.Holds(Seeds, 60, (seed, coverage) =>
        {
            var system = Lattice.Of(seed).System;
            var rows = Enumerable.Range(0, system.RowCount).ToList();
            var draw = new Random(seed);
            var widths = rows.ConvertAll(_ => draw.Next(4) == 0 ? 0 : 10.0 * draw.Next(1, 9));
            LinearSystem Widened(Func<int, bool> isUndone) =>
                new(
                    system.Matrix,
                    [.. rows.Select(row => system.RowLower[row] - (isUndone(row) ? widths[row] : 0))],
                    [.. rows.Select(row => system.RowUpper[row] + (isUndone(row) ? widths[row] : 0))],
                    system.Lower,
                    system.Upper
                );
            var model = new LinearModel(system, [.. rows.Select(row => $"family{row % 2}({row})")], ["x", "y", "z"])
            {
                IntegerColumns = [0, 1, 2],
            };
            bool CanHold(Func<int, bool> isUndone) => Elimination.CanHold(Widened(isUndone), model.IntegerColumns);

            var result = Diagnoser.Diagnose(
                model,
                new() { Baseline = model with { System = Widened(_ => true) } },
                Frozen.Options
            );
            Assert.Equal(CanHold(_ => true), result.IsRight);
            var causes = result.Match(findings => findings.Causes, _ => []);
            Assert.Equal(result.IsRight && !CanHold(_ => false), causes is [{ Kind: CauseKind.Changed }, ..]);
            Assert.All(causes, cause =>
            {
                var blamed = cause.RowGroups.SelectMany(group => group.Rows).ToList();
                Assert.Equal(Widened(blamed.Contains), cause.EditedModel().System);
                Assert.True(CanHold(blamed.Contains));
                Assert.All(blamed, needed => Assert.False(CanHold(row => row != needed && blamed.Contains(row))));
            });
            coverage.Expect(0.2, "there is a cause", causes.Count > 0);
            coverage.Expect(
                0.04,
                "it takes several rows",
                causes.Any(cause => cause.RowGroups.Sum(group => group.Rows.Count) > 1)
            );
            coverage.Expect(0.04, "the baseline is infeasible", result.IsLeft);
        });
}
