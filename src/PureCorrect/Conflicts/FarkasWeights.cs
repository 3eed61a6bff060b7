using PureCorrect.Costs;
using PureCorrect.Interior;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Conflicts;

/// <summary>
/// Weights y &gt;= 0 on members g.x &lt;= h with sum y g = 0 and sum y h &lt; 0, which prove that the members conflict,
/// and the work that it took to find them.
/// </summary>
internal sealed record FarkasWeights(ValueList<Member> Members, Vec Weights, long Work)
{
    /// <summary>Gaps that drive the weights which should vanish far below those which should not.</summary>
    private const double VertexGap = 1e-22;
    private const double ResidualGap = 1e-32;

    /// <summary>After such a solve, a weight below these shares of the largest is one that should vanish.</summary>
    private const double VertexNoise = 1e-15;
    private const double ResidualNoise = 1e-14;

    /// <summary>Gets the weights that the members would have if their normals were of unit length.</summary>
    public Vec UnitWeights => Vec.Build(Members.Count, k => Weights[k] * Members[k].Length);

    /// <summary>
    /// Minimises sum y h with a priced sum of the weights held at 1. Irregular prices make the optimum a vertex, and so
    /// irreducible.
    /// </summary>
    public static FarkasWeights Strongest(LinearSystem system, ValueList<Member> members, Vec prices)
    {
        var count = members.Count;
        var scales = Vec.Build(count, k => 1 / (prices[k] * members[k].Length));
        var balance = Balance(system, members, scales, withTotal: true);
        var sides = Vec.Unit(balance.RowCount, balance.RowCount - 1);
        var model = new CostModel(new(balance, sides, sides), Domain.NotNegative(count), Vec.Zeros(sides.Length), 0);
        var solution = InteriorPoint.Solve(new(model, Vec.Build(count, k => scales[k] * members[k].Limit)), VertexGap);

        var shares = solution.Point.X;
        var noise = VertexNoise * shares.MaxAbs();
        return new(members, Vec.Build(count, k => shares[k] > noise ? shares[k] * scales[k] : 0), solution.Work);
    }

    /// <summary>
    /// Takes the residual of least squares (Lemma 2.1). It is far from a vertex, but is found reliably however
    /// ill-conditioned the rows are.
    /// </summary>
    public static FarkasWeights ByLeastSquares(LinearSystem system, ValueList<Member> members, Vec prices)
    {
        var count = members.Count;
        var limits = Vec.Build(count, k => members[k].Limit);
        var rows = new Rows(Member.Normals(system, members), Vec.Filled(count, double.NegativeInfinity), limits);
        var beta = Vec.Build(count, k => Math.Pow(prices[k] * members[k].Length, 2));
        var solution = InteriorPoint.Solve(
            LeastSquares.Of(new(rows, Domain.Free(system.ColumnCount), beta, 0)),
            ResidualGap
        );

        var found = new FarkasWeights(members, solution.Multipliers, solution.Work);
        var sizes = found.UnitWeights;
        var noise = ResidualNoise * sizes.MaxAbs();
        return found with { Weights = Vec.Build(count, k => sizes[k] > noise ? found.Weights[k] : 0) };
    }

    /// <summary>
    /// Gives the equations sum y g = 0 for y = scales * shares, each of unit length, and then perhaps the row that adds
    /// the shares.
    /// </summary>
    public static ConstraintMatrix Balance(LinearSystem system, ValueList<Member> members, Vec scales, bool withTotal)
    {
        var n = system.ColumnCount;
        var normals = Member.Normals(system, members);
        var lengths = normals.ColumnSquares(scales.Squares()).Map(Math.Sqrt);
        var equations = normals
            .Entries()
            .Select(entry => (entry.Column, entry.Row, scales[entry.Row] * entry.Value / lengths[entry.Column]));
        var total = Enumerable.Range(0, withTotal ? members.Count : 0).Select(k => (n, k, 1.0));
        return MatrixLayout.Compress(withTotal ? n + 1 : n, members.Count, [.. equations, .. total]);
    }

    public FarkasWeights WithoutZeros()
    {
        var kept = Vectors.Indexes(Members.Count, k => Weights[k] > 0);
        return this with { Members = [.. kept.Select(k => Members[k])], Weights = Weights.Pick(kept) };
    }
}
