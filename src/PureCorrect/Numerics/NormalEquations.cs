using PureCorrect.Model;

namespace PureCorrect.Numerics;

/// <summary>
/// Solves the saddle-point system of a dense matrix through the Cholesky factor of diag(columns) + A^T diag(rows)^-1 A.
/// </summary>
internal sealed class NormalEquations(ConstraintMatrix a, double[] weights, Cholesky factor) : IKktFactor
{
    public static NormalEquations? Of(ConstraintMatrix a, double[] columns, double[] rows)
    {
        var weights = Vectors.Build(rows.Length, i => 1 / rows[i]);
        return Cholesky.Of(Gram.Of(a, weights), columns) is { } factor ? new(a, weights, factor) : null;
    }

    public (double[] X, double[] U) Solve(double[] top, double[] bottom)
    {
        var x = factor.Solve(top.Plus(1, a.TransposeTimes(weights.Times(bottom))));
        return (x, weights.Times(a.Times(x).Plus(-1, bottom)));
    }

    public void Dispose() { }
}
