using FsCheck;
using MathNet.Numerics.LinearAlgebra;
using PureCorrect.Paper;

namespace PureCorrect.Properties.Laws;

/// <summary>What must not alter the optimum, and what must alter it in a known way.</summary>
public class InvarianceLaws
{
    private const double Gap = 3e-6;

    private static Arbitrary<Instance> Cases => Systems.Sized(2, 3, Systems.WellScaled);

    [SeededProperty(60)]
    public Property PermutingRowsChangesNothing() => Trial.ForAll(Cases, instance =>
        {
            var (data, keys) = (instance.Data, instance.Draw(instance.Data.B.Count, 3));
            var order = Enumerable.Range(0, keys.Length).OrderBy(i => keys[i]).ToArray();
            Near(
                Optimum(data, instance.Beta),
                Optimum(
                    data with
                    {
                        A = data.A.MapIndexed((i, j, _) => data.A[order[i], j], Zeros.Include),
                        B = order.Select(i => data.B[i]).Vector(),
                    },
                    instance.Beta
                ),
                Gap
            );
        });

    [SeededProperty(60)]
    public Property RotatingXChangesNothing() => Trial.ForAll(Cases, instance =>
        {
            var (data, n) = (instance.Data, instance.Data.A.ColumnCount);
            var rotation = Matrix<double>.Build.DenseOfColumnMajor(n, n, instance.Draw(n * n, 3)).QR().Q;
            Near(Optimum(data, instance.Beta), Optimum(data with { A = data.A * rotation }, instance.Beta), Gap);
        });

    [SeededProperty(60)]
    public Property AddingASlackRowChangesNothing() =>
        Trial.ForAll(Systems.Sized(2, 3, Family.FullRank, Family.Recession, Family.RankDeficient), instance =>
        {
            var (data, row) = (instance.Data, instance.Draw(instance.Data.A.ColumnCount, 3).Vector());
            var longer = data with
            {
                A = data.A.InsertRow(0, row),
                B = data.B.Prepend(row.L2Norm() * Math.Sqrt(instance.Beta)).Vector(),
            };
            Near(Optimum(data, instance.Beta), Optimum(longer, instance.Beta), Gap);
        });

    [SeededProperty(60)]
    public Property ScalingTheDataScalesTheCostByTheSquare() => Trial.ForAll(Cases, instance =>
        {
            var (data, factor) = (instance.Data, Math.Pow(10, 8 * instance.Draw(1, 3)[0]));
            Near(
                factor * factor * Optimum(data, instance.Beta),
                Optimum(data with { A = factor * data.A, B = factor * data.B }, instance.Beta),
                Gap
            );
        });

    [Fact]
    public void TheOptimumNeverRisesWithGamma() => Trial.Holds(Cases, 60, (instance, coverage) =>
        {
            var (small, large) = (Optimum(instance.Data, instance.Beta), Optimum(instance.Data, 3 * instance.Beta));
            AtMost(large, small, Gap);
            coverage.Expect(0.3, "it falls", large < 0.99 * small);
        });

    [Fact]
    public void EqualitiesAgreeWithTotalLeastSquares() =>
        Trial.Holds(Systems.Of(Family.Equalities), 60, (instance, coverage) =>
        {
            var (data, n) = (instance.Data, instance.Data.A.ColumnCount);
            var svd = data.A.Append(data.B.ToColumnMatrix()).Svd();
            var x = -svd.VT.Row(n).SubVector(0, n) / svd.VT[n, n];
            if (
                !coverage.Expect(
                    0.7,
                    "a unique solution of moderate size",
                    x.L2Norm() < 100 && svd.S[n] > 1e-6 && svd.S[n - 1] > 1.01 * svd.S[n]
                )
            )
            {
                return;
            }

            var repair = FractionalProblem.Unconstrained(data.Built).Value();
            Near(svd.S[n] * svd.S[n], repair.Objective, 1e-8);
            AtMost((repair.X.Vector() - x).L2Norm(), 1e-5 * (1 + x * x));
            Assert.NotEqual(RepairStatus.Unattained, repair.Status);
        });

    [SeededProperty(40)]
    public Property InputsAreNeitherChangedNorKept() => Trial.ForAll(Cases, instance =>
        {
            var (a, b) = (instance.Data.A.ToArray(), instance.Data.B.ToArray());
            var repair = Corrector.Solve(a, b).Value();
            Assert.Equal(instance.Data.A.ToArray(), a);
            Assert.Equal(instance.Data.B.ToArray(), b);
            (a[0, 0], b[0]) = (99, 99);
            Assert.Equal(LinearSystem.Inequalities(instance.Data.A, instance.Data.B).Value(), repair.System);
        });

    [SeededProperty(40)]
    public Property EqualInputsGiveEqualRecords() => Trial.ForAll(Cases, instance =>
        {
            var (first, second) = (General.Of(instance).Solve(), General.Of(instance).Solve());
            Assert.Equal(first, second);
            Assert.Equal(first?.GetHashCode(), second?.GetHashCode());
            Assert.Equal(
                instance.Built,
                (instance.Data with { A = Matrix<double>.Build.SparseOfMatrix(instance.Data.A) }).Built
            );
            var states = Corrector.Run(Problem.Create(instance.Built).Value()).Value();
            Assert.Equal(states.ToList(), states.ToList());
        });

    private static double Optimum(Dense data, double gamma)
    {
        var repair = Corrector.Solve(data.Built, new() { Gamma = gamma }).Value();
        Assert.Equal(RepairStatus.Optimal, repair.Status);
        return repair.Objective;
    }
}
