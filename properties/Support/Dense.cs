using MathNet.Numerics.LinearAlgebra;

namespace PureCorrect.Properties.Support;

/// <summary>A system in Math.NET types, with the paper's formulas written straight from their definitions.</summary>
public sealed record Dense(Matrix<double> A, Vector<double> B, bool IsEqualities)
{
    public LinearSystem Built =>
        IsEqualities
            ? ConstraintMatrix.FromMatrix(A).Bind(matrix => LinearSystem.Create(matrix, [.. B], [.. B])).Value()
            : LinearSystem.Inequalities(A, B).Value();

    /// <summary>Gets the size of the data, beside which a residual is large or small.</summary>
    public double Scale => A.FrobeniusNorm() + B.L2Norm();

    public static Dense Of(bool isEqualities, double[][] rows) =>
        new(
            Matrix<double>.Build.DenseOfRowArrays(rows.Select(row => row[..^1])),
            Vector<double>.Build.DenseOfEnumerable(rows.Select(row => row[^1])),
            isEqualities
        );

    public Vector<double> Residual(IEnumerable<double> x) =>
        (A * x.Vector() - B).Map(excess => IsEqualities ? excess : Math.Max(excess, 0));

    public double Violation(IEnumerable<double> x) => Residual(x).Sum(entry => entry * entry);

    public double Cost(IEnumerable<double> x) => Violation(x) / (1 + x.Sum(entry => entry * entry));

    /// <summary>Gives H, the Gram matrix of the violated rows.</summary>
    public Matrix<double> Hessian(IEnumerable<double> x) =>
        A.TransposeThisAndMultiply(
            Matrix<double>.Build.DiagonalOfDiagonalVector(
                Residual(x).Map(entry => IsEqualities || entry > 0 ? 1.0 : 0, Zeros.Include)
            ) * A
        );

    /// <summary>Tells whether d meets (6) at x.</summary>
    public bool Recedes(IEnumerable<double> x, IEnumerable<double> d)
    {
        var (residual, change) = (Residual(x), A * d.Vector().Normalize(2));
        return Enumerable
            .Range(0, B.Count)
            .All(i => (IsEqualities || residual[i] > 1e-7 * Scale ? Math.Abs(change[i]) : change[i]) <= 1e-7 * Scale);
    }

    public override string ToString() =>
        string.Join(
            "; ",
            A.EnumerateRows().Select((row, i) => $"{string.Join(' ', row)} {(IsEqualities ? "=" : "<=")} {B[i]}")
        );
}
