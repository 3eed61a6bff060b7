using MathNet.Numerics.LinearAlgebra;
using PureCorrect.Numerics;

namespace PureCorrect.Tests.Library;

public class KernelTests
{
    public static TheoryData<int, int, int> Shapes
    {
        get
        {
            var shapes = new TheoryData<int, int, int>();
            foreach (var width in new[] { 128, 256, 512 })
            {
                foreach (
                    var (rows, columns) in new[]
                    {
                        (3, 2),
                        (301, 1),
                        (97, 7),
                        (200, 24),
                        (203, 25),
                        (130, 101),
                        (5000, 53),
                    }
                )
                {
                    shapes.Add(width, rows, columns);
                }
            }

            return shapes;
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void EachWidthAgreesWithMathNet(int width, int rows, int columns)
    {
        var (processor, reference) = (ProcessorOf(width, 2), Matrix<double>.Build.Random(rows, columns, 1));
        var a = ConstraintMatrix.FromMatrix(reference).Value();
        var (x, weights) = (
            Vec.Scattered(columns, 1),
            Vec.Scattered(rows, 2).Map(weight => Math.Abs(weight) < 0.2 ? 0 : weight)
        );
        AtMost((a.Times(x, processor).Vector() - reference * x.Vector()).InfinityNorm(), 1e-12);
        AtMost(
            (
                a.TransposeTimes(weights, processor).Vector() - reference.TransposeThisAndMultiply(weights.Vector())
            ).InfinityNorm(),
            1e-11
        );

        var gram = Gram.Of(a, Vec.Filled(rows, 1), null, processor);
        var updated = Gram.Of(a, weights, gram, processor);
        var expected = reference.TransposeThisAndMultiply(
            reference.MapIndexed((i, _, value) => (1 + weights[i]) * value)
        );
        AtMost(
            (Matrix<double>.Build.Dense(columns, columns, (i, j) => updated[i, j]) - expected).InfinityNorm(),
            1e-12 * rows * columns
        );
        AtMost(
            (
                Cholesky.Of(updated, null, processor).Solve(x).Vector() - expected.Cholesky().Solve(x.Vector())
            ).InfinityNorm(),
            1e-10
        );
        Assert.Null(
            Cholesky.Of(
                updated,
                Vec.Filled(columns, -1.01 * expected.Evd().EigenValues.Min(value => value.Real)),
                processor
            )
        );
    }

    [Theory]
    [InlineData(9000, 120)]
    [InlineData(900, 700)]
    public void ResultsDoNotDependOnTheThreadCount(int rows, int columns)
    {
        var a = Vec.Scattered(rows * columns, 3).ToMatrix(rows, columns);
        double[] Results(int threads)
        {
            var (processor, x) = (ProcessorOf(256, threads), Vec.Scattered(columns, 4));
            return
            [
                .. a.TransposeTimes(a.Times(x, processor), processor),
                .. Cholesky.Of(Gram.Of(a, Vec.Filled(rows, 1), null, processor), null, processor).Solve(x),
            ];
        }

        Assert.Equal(Results(1), Results(2));
        Assert.Equal(Results(1), Results(13));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheSparseFactorAgreesWithMathNetDespiteADenseRowAndColumn(bool precise)
    {
        const int M = 300,
            N = 260;
        var pattern = Vec.Scattered(M * N, 5);
        var reference = Matrix<double>.Build.Dense(M, N, (i, j) =>
            i == 7 || j == 11 || pattern[i * N + j] > 0.975 ? Math.Sin(i + 3 * j + 1) : 0
        );
        var a = ConstraintMatrix.FromMatrix(reference).Value();
        var (top, bottom, border) = (Vec.Scattered(N, 6), Vec.Scattered(M, 7), Vec.Scattered(N, 8));
        using var system = new KktSystem(new(a, Vec.Filled(N, 0.01), Vec.Filled(M, 2)) { Border = border }, precise);
        var normal =
            reference.TransposeThisAndMultiply(reference) / 2
            + 0.01 * Matrix<double>.Build.DenseIdentity(N)
            + border.Vector().OuterProduct(border.Vector());
        var expected = normal.Solve(top.Vector() + reference.TransposeThisAndMultiply(bottom.Vector()) / 2);
        Assert.False(a.IsDense);
        AtMost((system.Solve(top, bottom, Inf).X.Vector() - expected).InfinityNorm(), 1e-8);
    }

    [Fact]
    public void ABandWithADenseRowAndColumnKeepsItsFactorLinear()
    {
        const int N = 20_000;
        var a = ConstraintMatrix
            .FromEntries(
                N,
                N,
                [
                    .. Enumerable
                        .Range(1, N - 2)
                        .SelectMany(i => new[] { (i, i, 1.0), (i, i + 1, 1.0), (0, i, 1.0), (i, 0, 1.0) }),
                ]
            )
            .Value();
        AtMost(SparsePattern.Of(a).FactorSize, 8 * N);
    }

    private static Processor ProcessorOf(int width, int threads) =>
        new(
            width switch
            {
                128 => new DenseKernels<Simd128>(),
                256 => new DenseKernels<Simd256>(),
                _ => new DenseKernels<Simd512>(),
            },
            threads
        );
}
