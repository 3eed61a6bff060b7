using PureCorrect.Audit;
using PureCorrect.Conflicts;
using PureCorrect.Numerics;

namespace PureCorrect.Tests.Library;

public class LargeSystemTests
{
    [Fact]
    public void ALongSparseChainIsProvedButTooDenseToWriteUnderAll()
    {
        // Each link must grow by one, and the last row closes the ring: all N rows share a shortfall of N.
        const int N = 6000;
        var matrix = ConstraintMatrix
            .FromEntries(
                N,
                N,
                [.. Enumerable.Range(0, N).SelectMany(i => new[] { (i, i, -1.0), (i, (i + 1) % N, 1.0) })]
            )
            .Value();
        var system = LinearSystem
            .Create(matrix, ValueList.Repeat(1, N), ValueList.Repeat(Inf, N), ValueList.Repeat(1, N))
            .Value();
        var repair = Corrector.Solve(system, new() { Gamma = 4 * N }).Value();
        Near(N / (1.0 + 4 * N), repair.Objective, 1e-6);
        Assert.Equal((RepairStatus.Optimal, (long)N * (N - 2)), (repair.Status, repair.CountFilledZeros()));
        Assert.IsType<SolverError.TooLarge>(repair.RepairedSystem().Error());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public void ADenseSystemIsProvedWithOrWithoutProtectedRows(int protectedRows)
    {
        var system = Random(3000, 80);
        var repair = Corrector
            .Solve(system, new() { Change = ChangeMode.Rhs, ProtectedRows = [.. Enumerable.Range(0, protectedRows)] })
            .Value();
        Assert.Equal(RepairStatus.Optimal, repair.Status);
        Assert.Null(Auditor.Check(system, repair.Certificate, repair.RepairedSystem().Value()).Reason);
    }

    [Fact]
    public void ADenseSystemWithFewerRowsThanVariablesIsConsistent() =>
        Assert.Equal(RepairStatus.Consistent, Corrector.Solve(Random(150, 300)).Value().Status);

    [Fact]
    public void AConflictCutShortSaysSo()
    {
        var system = Random(60, 4);
        var members = Member.SidesOf(system, system.Numbering.Rows());
        var start = FarkasWeights.ByLeastSquares(system, members, Vec.Filled(60, 1));
        Assert.False(ConflictFinder.Reduce(system, start, 0, workLimit: 0).Proof.IsIrreducible);
        Assert.True(
            ConflictFinder.Reduce(system, start, 0, ConflictFinder.DefaultWork).Proof
                is { IsIrreducible: true, Members.Count: 5 }
        );
    }

    private static LinearSystem Random(int rows, int columns) =>
        LinearSystem
            .Create(
                Vec.Scattered(rows * columns, 1).ToMatrix(rows, columns),
                ValueList.Repeat(-Inf, rows),
                [.. Vec.Scattered(rows, 2)]
            )
            .Value();
}
