using PureCorrect.Model;

namespace PureCorrect.Numerics;

/// <summary>
/// Solves the saddle-point system of a dense matrix through the Cholesky factor of diag(columns) + A^T diag(rows)^-1 A.
/// A wide matrix is transposed first, which swaps the parts of x and -u and keeps the factor small.
/// </summary>
internal sealed class NormalEquations(ConstraintMatrix tall, Vec weights, Cholesky factor, bool isTransposed)
    : IKktFactor
{
    public static NormalEquations? Of(ConstraintMatrix a, Vec columns, Vec rows)
    {
        var isWide = a.RowCount < a.ColumnCount;
        var (tall, diagonal, eliminated) = isWide ? (Transposed(a), rows, columns) : (a, columns, rows);
        var weights = eliminated.Map(entry => 1 / entry);
        return Cholesky.Of(Gram.Of(tall, weights), diagonal) is { } factor ? new(tall, weights, factor, isWide) : null;
    }

    public (Vec X, Vec U) Solve(Vec top, Vec bottom)
    {
        if (!isTransposed)
        {
            return SolveTall(top, bottom);
        }

        var (negatedU, x) = SolveTall(bottom, top.Negated());
        return (x, negatedU.Negated());
    }

    public void Dispose() { }

    private static ConstraintMatrix Transposed(ConstraintMatrix a)
    {
        var (values, m, n) = (GC.AllocateUninitializedArray<double>(a.Values.Length), a.RowCount, a.ColumnCount);
        var entries = a.Values;
        for (var j = 0; j < n; j++)
        {
            for (var i = 0; i < m; i++)
            {
                values[j * m + i] = entries[i * n + j];
            }
        }

        return new(n, m, values);
    }

    private (Vec X, Vec U) SolveTall(Vec top, Vec bottom)
    {
        var x = factor.Solve(top.Plus(tall.TransposeTimes(weights.Times(bottom))));
        return (x, weights.Times(tall.Times(x).Minus(bottom)));
    }
}
