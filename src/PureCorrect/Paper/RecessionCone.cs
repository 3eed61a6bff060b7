using PureCorrect.Convex;
using PureCorrect.Costs;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Paper;

/// <summary>The directions of (6): combinations of the basis on which no normal is positive.</summary>
internal sealed record RecessionCone(ValueList<Vec> Basis, ValueList<Vec> Normals)
{
    /// <summary>A least-squares solve gives directions to about this accuracy, the root of a double's.</summary>
    private const double ConeTolerance = 1e-8;

    /// <summary>
    /// A violated row and a row with two sides must stay as they are; any other may only become slacker.
    /// </summary>
    public static RecessionCone At(Rows rows, Vec x)
    {
        var residual = rows.Violations(x);
        var floor = Tolerances.Floor(x);
        bool IsViolated(int i) =>
            Math.Abs(residual[i]) > Tolerances.Feasible * rows.Magnitude(i, residual[i], x, floor);
        bool IsHeld(int i) => double.IsFinite(rows.Upper[i] - rows.Lower[i]) || IsViolated(i);
        var limiting = Vectors
            .Indexes(rows.Count, i => double.IsFinite(rows.Lower[i]) || double.IsFinite(rows.Upper[i]))
            .ToLookup(IsHeld);
        var basis = NullSpace.Of(NullSpace.UnitRows(rows.Matrix, limiting[true], _ => 1), x.Length);
        double Outward(int i) => double.IsFinite(rows.Upper[i]) ? 1 : -1;
        return new(basis, basis.Count == 0 ? [] : NullSpace.UnitRows(rows.Matrix, limiting[false], Outward));
    }

    public Vec Inward(int n) => Normals.Aggregate(Vec.Zeros(n), (sum, normal) => sum.Minus(normal));

    /// <summary>Gives a direction that changes no row at all.</summary>
    public Vec? Line() =>
        NullSpace.Of([.. Normals.Select(Coordinates)], Basis.Count) is [var line, ..] ? Combine(line) : default(Vec?);

    /// <summary>
    /// Gives the unit direction nearest to the wish, if any makes an acute angle with it. It is what the normals cannot
    /// cancel.
    /// </summary>
    public Vec? Toward(Vec wish)
    {
        if (Basis.Count == 0 || !(wish.Norm() > 0))
        {
            return null;
        }

        ValueList<Vec> normals =
        [
            .. Normals.Select(Coordinates).Where(normal => normal.Norm() > NullSpace.RankTolerance),
        ];
        var wished = Coordinates(wish.WithSquaredNorm(1));
        var rest = normals.Count == 0 ? wished : Uncancelled(wished, normals);
        var isInCone = normals.All(normal => normal.Dot(rest) <= ConeTolerance * rest.Norm());
        return rest.Norm() > ConeTolerance && isInCone ? Combine(rest.WithSquaredNorm(1)) : default(Vec?);
    }

    /// <summary>Gives the residual of the nearest combination of the normals with no negative factor.</summary>
    private static Vec Uncancelled(Vec wish, ValueList<Vec> normals)
    {
        var count = normals.Count;
        var columns = Vec.Build(wish.Length * count, k => normals[k % count][k / count]).ToMatrix(wish.Length, count);
        var model = new CostModel(new(columns, wish, wish), Domain.NotNegative(count), Vec.Filled(wish.Length, 1), 0);
        return ConvexSolver.Solve(model).Point.Violations.Negated();
    }

    private Vec Coordinates(Vec vector) => Vec.Build(Basis.Count, k => Basis[k].Dot(vector));

    private Vec Combine(Vec coordinates) =>
        Enumerable
            .Range(0, Basis.Count)
            .Aggregate(Vec.Zeros(Basis[0].Length), (sum, k) => sum.Plus(coordinates[k], Basis[k]));
}
