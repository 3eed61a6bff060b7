using FsCheck.Fluent;
using PureCorrect.Audit;
using PureCorrect.Diagnosis;

namespace PureCorrect.Properties.Laws;

/// <summary>The linear costs, against trying every point or every set of rows.</summary>
public class SideLaws
{
    private static readonly FsCheck.Arbitrary<int> Seeds = Gen.Choose(0, int.MaxValue - 1).ToArbitrary();

    [Fact]
    public void WithWholeNumbersEachTierCostsWhatTheBestPointDoes() => Trial.Holds(Seeds, 150, (seed, coverage) =>
        {
            var lattice = Lattice.Of(seed);
            var (system, settings) = lattice;
            var result = SideCorrector.Solve(system, settings, Frozen.Options);
            Assert.Equal(lattice.CanHold(settings.ProtectedRows), result.IsRight);
            if (!coverage.Expect(0.5, "a repair exists", result.IsRight))
            {
                return;
            }

            var repair = result.Value();
            var best = lattice.Best(repair.Tiers.Select(tier => tier.Priority));
            Assert.All(repair.Tiers, (tier, k) => Near(best[k], tier.Objective, 1e-9));
            Assert.Null(
                SideAuditor.Check(system, settings.IntegerColumns, repair.Certificate, repair.RepairedSystem()).Reason
            );
            Assert.False(
                SideAuditor
                    .Check(system, settings.IntegerColumns, repair.Certificate with { LowerBound = best.Sum() + 1e-9 })
                    .IsValid
            );
            Assert.NotEqual(RepairStatus.BestFound, repair.Status);
            coverage.Expect(0.3, "it is proved", repair.Status == RepairStatus.Optimal);
            coverage.Expect(0.05, "several tiers give way", best.Count(cost => cost > 0) > 1);
        });

    [Fact]
    public void InFractionsTheCountIsThatOfTheSmallestSetToDrop() => Trial.Holds(Seeds, 60, (seed, coverage) =>
        {
            var system = Lattice.Of(seed).System;
            var sets = Enumerable.Range(0, 1 << system.RowCount).OrderBy(int.PopCount);
            var fewest = int.PopCount(
                sets.First(dropped => HoldsInFractions(system, row => (dropped >> row & 1) == 0))
            );
            var repair = SideCorrector.Solve(system, new() { Cost = SideCost.Count }, Frozen.Options).Value();
            Assert.Equal((fewest, fewest), (repair.Objective, repair.Changes.Count));
            coverage.Expect(0.1, "several rows move", fewest > 1);
        });

    [Fact]
    public void InFractionsTheAbsoluteCostIsProvedAndNoPointBeatsIt() => Trial.Holds(Seeds, 150, (seed, coverage) =>
        {
            var whole = Lattice.Of(seed);
            var lattice = whole with
            {
                Settings = whole.Settings with { Cost = SideCost.Absolute, IntegerColumns = [], ProtectedRows = [] },
            };
            var repair = SideCorrector.Solve(lattice.System, lattice.Settings, Frozen.Options).Value();
            var best = lattice.Best([repair.Tiers[0].Priority])[0];
            Assert.Contains(repair.Status, new[] { RepairStatus.Optimal, RepairStatus.Consistent });
            AtMost(repair.Tiers[0].Objective, best, 1e-9, 1e-9);
            coverage.Expect(0.1, "fractions help", repair.Tiers[0].Objective < best - 1e-6);
        });

    /// <summary>Asks the core's own solver, which shares nothing with the engine.</summary>
    private static bool HoldsInFractions(LinearSystem system, Func<int, bool> isKept)
    {
        ValueList<double> Kept(ValueList<double> sides, double absent) =>
            [.. sides.Select((side, row) => isKept(row) ? side : absent)];
        var part = LinearSystem.Create(
            system.Matrix,
            Kept(system.RowLower, double.NegativeInfinity),
            Kept(system.RowUpper, double.PositiveInfinity),
            system.Lower,
            system.Upper
        );
        return Corrector.Solve(part.Value(), new() { Change = ChangeMode.Rhs }).Value().Status
            == RepairStatus.Consistent;
    }
}
