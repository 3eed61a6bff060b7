using PureCorrect.Model;

namespace PureCorrect.Numerics;

/// <summary>
/// Solves the saddle-point system of a dense matrix through the Cholesky factor of diag(columns) + A^T diag(rows)^-1 A.
/// </summary>
internal sealed class NormalEquations(ConstraintMatrix a, Vec weights, Cholesky factor) : IKktFactor
{
    public static NormalEquations? Of(ConstraintMatrix a, Vec columns, Vec rows)
    {
        var weights = rows.Map(row => 1 / row);
        return Cholesky.Of(Gram.Of(a, weights), columns) is { } factor ? new(a, weights, factor) : null;
    }

    public (Vec X, Vec U) Solve(Vec top, Vec bottom)
    {
        var x = factor.Solve(top.Plus(a.TransposeTimes(weights.Times(bottom))));
        return (x, weights.Times(a.Times(x).Minus(bottom)));
    }

    public void Dispose() { }
}
