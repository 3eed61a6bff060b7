using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// Finds an irreducible conflict. Write every side as g.x &lt;= h. Weights y &gt;= 0 with sum y g = 0 and sum y h &lt; 0 prove a conflict,
/// and it is irreducible exactly when no other weights on the same members do. A linear program picks such a vertex, and projections confirm it.
/// </summary>
internal static class ConflictFinder
{
    public const long DefaultWork = 5_000_000_000;

    /// <summary>Looks among the given rows and all the bounds, and prefers rows of a low price. Gives null if it finds no proof of a conflict.</summary>
    public static Conflict? Find(LinearSystem system, IEnumerable<int> rows, Func<int, double> price, long workLimit = DefaultWork)
    {
        Member[] members = [.. rows.Concat(Enumerable.Range(system.RowCount, 2 * system.ColumnCount))
            .SelectMany(i => new Member[] { new(i, 1, system.SidesOf(i).Upper), new(i, -1, -system.SidesOf(i).Lower) })
            .Where(member => double.IsFinite(member.Limit))];
        if (members.Length == 0) return null;
        var (weights, work) = StrongestWeights(system, members, price);
        for (var round = 0; ; round++)
        {
            var kept = Vectors.Indexes(members.Length, k => weights[k] > 0);
            (members, weights) = ([.. kept.Select(k => members[k])], [.. kept.Select(k => weights[k])]);
            if (Purify(system, members, weights, round) is not var (purer, spent)) return null;
            var isIrreducible = purer.All(weight => weight > 0);
            if (isIrreducible || (work += spent) > workLimit) return Describe(system, members, isIrreducible);
            weights = purer;
        }
    }

    /// <summary>Names a variable whose bounds cross, if there is one.</summary>
    public static Conflict? CrossedBounds(LinearSystem system) =>
        Vectors.Indexes(system.ColumnCount, j => system.Lower[j] > system.Upper[j]) is [var column, ..] ? new([], [new(column, false), new(column, true)], true) : null;

    private static Conflict Describe(LinearSystem system, IEnumerable<Member> members, bool isIrreducible)
    {
        var (m, n, constraints) = (system.RowCount, system.ColumnCount, members.Select(member => member.Constraint).Distinct().ToArray());
        return new([.. constraints.Where(i => i < m).Order()], [.. constraints.Where(i => i >= m).Select(i => new VariableBound((i - m) % n, i >= m + n)).OrderBy(bound => bound.Column)], isIrreducible);
    }

    /// <summary>Minimises sum y h with a priced sum of the weights held at 1. Irregular prices make the optimum a single vertex.</summary>
    private static (double[] Weights, long Work) StrongestWeights(LinearSystem system, Member[] members, Func<int, double> price)
    {
        var (count, irregular) = (members.Length, Vectors.Scattered(members.Length, 0));
        var normals = MatrixLayout.SelectRows(system.Matrix, [.. members.Select(member => member.Constraint)]);
        var scales = Vectors.Build(count, k => 1 / (price(members[k].Constraint) * (1.5 + irregular[k] / 2) * (normals.Row(k).Values.ToArray().Norm() is > 0 and var norm ? norm : 1)));
        var balance = Balance(system, members, scales, withTotal: true);
        double[] sides = [.. new double[balance.RowCount - 1], 1];
        var model = new CostModel(new(balance, sides, sides), new(new double[count], Vectors.Filled(count, double.PositiveInfinity), double.PositiveInfinity), new double[sides.Length], 0);
        var solution = InteriorPoint.Solve(new(model, Vectors.Build(count, k => scales[k] * members[k].Limit)));
        return (solution.Point.X.Times(scales), solution.Work);
    }

    /// <summary>Gives weights that still prove the conflict, with some of them zero unless it is irreducible; or null if these prove none.</summary>
    private static (double[] Weights, long Work)? Purify(LinearSystem system, Member[] members, double[] weights, int seed)
    {
        var count = members.Length;
        if (count == 0) return null;
        var balance = Balance(system, members, weights, withTotal: false);
        using var projector = new KktSystem(balance, new(() => new(balance)), Vectors.Filled(count, 1), Vectors.Filled(balance.RowCount, 1e-26), null, precise: true);
        double[] Balanced(double[] shares) => projector.Solve(projector.Solve(shares, new double[balance.RowCount], 0).X, new double[balance.RowCount], 0).X;
        var limits = Vectors.Build(count, k => weights[k] * members[k].Limit);
        var shares = Balanced(Vectors.Filled(count, 1));
        if (!(shares.Max() > 0.1)) return null;
        if (shares.Min() < 1e-3) return (Vectors.Build(count, k => shares[k] < 1e-3 ? 0 : shares[k] * weights[k]), projector.Work);
        var strength = Vectors.Dot(limits, shares);
        if (!(strength < -1e-15 * limits.MaxAbs())) return null;

        var other = Balanced(Vectors.Scattered(count, seed));
        var free = other.Plus(-Vectors.Dot(other, shares) / shares.SquaredNorm(), shares);
        if (free.MaxAbs() < 1e-7) return (shares.Times(weights), projector.Work);
        free = Vectors.Dot(limits, free) > 0 ? free.Times(-1) : free;
        var length = Vectors.Build(count, k => free[k] < 0 ? -shares[k] / free[k] : double.PositiveInfinity).Min();
        return (Vectors.Build(count, k => shares[k] + length * free[k] is var share && share > 1e-9 ? share * weights[k] : 0), projector.Work);
    }

    /// <summary>Gives the equations sum y g = 0 for y = scales * shares, each of unit length, and then perhaps the row that adds the shares.</summary>
    private static ConstraintMatrix Balance(LinearSystem system, Member[] members, double[] scales, bool withTotal)
    {
        var normals = MatrixLayout.SelectRows(system.Matrix, [.. members.Select(member => member.Constraint)]);
        var (n, lengths) = (system.ColumnCount, normals.ColumnSquares(scales.Times(scales)));
        return MatrixLayout.Compress(n + (withTotal ? 1 : 0), members.Length, [
            .. normals.Entries().Select(entry => (entry.Column, entry.Row, members[entry.Row].Sign * scales[entry.Row] * entry.Value / Math.Sqrt(lengths[entry.Column]))),
            .. Enumerable.Range(0, withTotal ? members.Length : 0).Select(k => (n, k, 1.0))]);
    }

    /// <summary>One side of a constraint: Sign * activity &lt;= Limit.</summary>
    private sealed record Member(int Constraint, double Sign, double Limit);
}
