using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// Weights y &gt;= 0 on members g.x &lt;= h with sum y g = 0 and sum y h &lt; 0, which prove that the members conflict.
/// The conflict is irreducible exactly when, up to scale, no other weights on the same members balance.
/// </summary>
internal static class FarkasWeights
{
    /// <summary>
    /// Minimises sum y h with a priced sum of the weights held at 1. Irregular prices make the optimum a vertex, and so
    /// irreducible.
    /// </summary>
    public static (double[] Weights, long Work) Strongest(LinearSystem system, Member[] members, double[] prices)
    {
        var (count, scales) = (members.Length, Vectors.Build(members.Length, k => 1 / (prices[k] * members[k].Length)));
        var balance = Balance(system, members, scales, withTotal: true);
        double[] sides = [.. new double[balance.RowCount - 1], 1];
        var model = new CostModel(
            new(balance, sides, sides),
            new(new double[count], Vectors.Filled(count, double.PositiveInfinity), double.PositiveInfinity),
            new double[sides.Length],
            0
        );
        var solution = InteriorPoint.Solve(new(model, Vectors.Build(count, k => scales[k] * members[k].Limit)), 1e-22);
        var (shares, largest) = (solution.Point.X, solution.Point.X.MaxAbs());
        return (Vectors.Build(count, k => shares[k] > 1e-15 * largest ? shares[k] * scales[k] : 0), solution.Work);
    }

    /// <summary>
    /// Takes the residual of least squares (Lemma 2.1). It is far from a vertex, but is found reliably however
    /// ill-conditioned the rows are.
    /// </summary>
    public static (double[] Weights, long Work) ByLeastSquares(LinearSystem system, Member[] members, double[] prices)
    {
        var (count, n) = (members.Length, system.ColumnCount);
        var rows = new Rows(
            Member.Normals(system, members),
            Vectors.Filled(count, double.NegativeInfinity),
            [.. members.Select(member => member.Limit)]
        );
        var free = new Domain(
            Vectors.Filled(n, double.NegativeInfinity),
            Vectors.Filled(n, double.PositiveInfinity),
            double.PositiveInfinity
        );
        var solution = InteriorPoint.Solve(
            LeastSquares.Of(new(rows, free, Vectors.Build(count, k => Math.Pow(prices[k] * members[k].Length, 2)), 0)),
            1e-32
        );
        var largest = Vectors.Build(count, k => solution.Multipliers[k] * members[k].Length).MaxAbs();
        return (
            Vectors.Build(count, k =>
                solution.Multipliers[k] * members[k].Length > 1e-14 * largest ? solution.Multipliers[k] : 0
            ),
            solution.Work
        );
    }

    /// <summary>
    /// Gives weights that still prove the conflict, with some of them zero unless it is irreducible; or null if these
    /// prove none.
    /// </summary>
    public static (double[]? Weights, long Work) Purified(
        LinearSystem system,
        Member[] members,
        double[] weights,
        int seed
    )
    {
        var (count, balance) = (members.Length, Balance(system, members, weights, withTotal: false));
        using var projector = new KktSystem(
            balance,
            new(() => new(balance)),
            Vectors.Filled(count, 1),
            Vectors.Filled(balance.RowCount, 1e-26),
            null,
            precise: true
        );
        double[] Balanced(double[] shares) =>
            projector
                .Solve(projector.Solve(shares, new double[balance.RowCount], 0).X, new double[balance.RowCount], 0)
                .X;
        (double[]?, long) Result(Func<int, double>? share) =>
            (
                share is null ? null : Vectors.Build(count, k => share(k) * weights[k]),
                projector.Work + 300L * (balance.Values.Length + balance.RowCount)
            );
        var (limits, shares) = (
            Vectors.Build(count, k => weights[k] * members[k].Limit),
            Balanced(Vectors.Filled(count, 1))
        );
        if (!(shares.Max() > 0.1))
        {
            return Result(null);
        }

        if (shares.Min() < 1e-3)
        {
            return Result(k => shares[k] < 1e-3 ? 0 : shares[k]);
        }

        if (!(Vectors.Dot(limits, shares) < -1e-15 * limits.MaxAbs()))
        {
            return Result(null);
        }

        // If other weights balance too, moving toward them keeps the proof until some weight reaches zero.
        var other = Balanced(Vectors.Scattered(count, seed));
        var free = other.Plus(-Vectors.Dot(other, shares) / shares.SquaredNorm(), shares);
        if (free.MaxAbs() < 1e-7)
        {
            return Result(k => shares[k]);
        }

        free = Vectors.Dot(limits, free) > 0 ? free.Times(-1) : free;
        var length = Vectors.Build(count, k => free[k] < 0 ? -shares[k] / free[k] : double.PositiveInfinity).Min();
        return Result(k => shares[k] + length * free[k] is > 1e-9 and var share ? share : 0);
    }

    /// <summary>
    /// Gives the equations sum y g = 0 for y = scales * shares, each of unit length, and then perhaps the row that adds
    /// the shares.
    /// </summary>
    private static ConstraintMatrix Balance(LinearSystem system, Member[] members, double[] scales, bool withTotal)
    {
        var normals = Member.Normals(system, members);
        var (n, lengths) = (system.ColumnCount, normals.ColumnSquares(scales.Times(scales)));
        return MatrixLayout.Compress(
            n + (withTotal ? 1 : 0),
            members.Length,
            [
                .. normals
                    .Entries()
                    .Select(entry =>
                        (entry.Column, entry.Row, scales[entry.Row] * entry.Value / Math.Sqrt(lengths[entry.Column]))
                    ),
                .. Enumerable.Range(0, withTotal ? members.Length : 0).Select(k => (n, k, 1.0)),
            ]
        );
    }
}
