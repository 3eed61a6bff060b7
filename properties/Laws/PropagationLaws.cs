using FsCheck.Fluent;
using PureCorrect.Audit;
using PureCorrect.Diagnosis.Exact;
using PureCorrect.Propagation;

namespace PureCorrect.Properties.Laws;

/// <summary>The tests that need no engine, against exact elimination.</summary>
public class PropagationLaws
{
    private static readonly FsCheck.Arbitrary<int> Seeds = Gen.Choose(0, int.MaxValue - 1).ToArbitrary();

    [Fact]
    public void PropagationGivesOnlyTrueConflicts() => Trial.Holds(Seeds, 300, (seed, coverage) =>
        {
            var model = BigMModels.Of(seed);
            var claim = new SideClaim(model.System, new() { IntegerColumns = model.IntegerColumns });
            ValueList<DualTree> trees = [.. BoundPropagation.Conflicts(claim, default)];
            if (coverage.Expect(0.3, "it finds a conflict", trees.Count > 0))
            {
                var certificate = new ConflictCertificate(Fingerprint.Of(model.System), model.IntegerColumns, trees);
                Assert.Null(SideAuditor.Check(model.System, model.IntegerColumns, certificate).Reason);
                Assert.False(Elimination.CanHold(model.System, model.IntegerColumns));
            }
        });

    [Fact]
    public void EnumerationAndParityAgreeWithElimination() => Trial.Holds(Seeds, 400, (seed, coverage) =>
        {
            var (boxed, integers) = (Lattice.Of(seed).System, ValueList.Create([0, 1, 2]));
            var system = LinearSystem
                .Create(boxed.Matrix, boxed.RowLower, boxed.RowUpper, boxed.Lower, [3, 3, seed % 2 == 0 ? 3 : 50])
                .Value();
            var claim = new SideClaim(system, new() { IntegerColumns = integers });
            var (x, isInfeasible, _) = Enumeration.Of(claim, long.MaxValue, default);
            var canHold = Elimination.CanHold(system, integers);
            Assert.False(canHold && (isInfeasible || Parity.Of(claim).Contradiction.Count > 0));
            Assert.True(
                x is null || Enumerable.Range(0, system.RowCount).All(row => Lattice.Of(seed).Miss(row, x) == 0)
            );
            coverage.Expect(0.9, "it decides", isInfeasible || x is not null);
            coverage.Expect(0.05, "it finds a point", x is not null);
        });
}
