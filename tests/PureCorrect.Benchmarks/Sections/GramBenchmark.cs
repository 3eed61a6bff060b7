using BenchmarkDotNet.Attributes;
using MathNet.Numerics.LinearAlgebra;

namespace PureCorrect.Benchmarks.Sections;

/// <summary>
/// The Gram product of a 10,000 x 500 matrix. Each method gives the same entry of it, so that a wrong product shows.
/// </summary>
public class GramBenchmark
{
    private const int Rows = 10_000;
    private const int Columns = 500;

    private readonly double[] values = Vec.Scattered(Rows * Columns, 1).ToArray();
    private readonly Vec ones = Vec.Filled(Rows, 1);

    [Benchmark]
    public double PureCorrect() => Gram.Of(new(Rows, Columns, values), ones)[3, Columns - 1];

    [Benchmark]
    public double OpenBlas() => Peers.OpenBlas.Gram(values, Rows, Columns)[4 * Columns - 1];

    public double MathNet()
    {
        var transposed = Matrix<double>.Build.Dense(Columns, Rows, values);
        return transposed.TransposeAndMultiply(transposed)[3, Columns - 1];
    }
}
