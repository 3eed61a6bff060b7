using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>One side of a row or bound, as Sign * activity &lt;= Limit. Length is that of its normal.</summary>
internal sealed record Member(int Constraint, double Sign, double Limit, double Length)
{
    /// <summary>Lists the finite sides of the given constraints.</summary>
    public static Member[] SidesOf(LinearSystem system, IEnumerable<int> constraints) =>
        [
            .. from i in constraints
            let length = i < system.RowCount && system.Matrix.Row(i).Values.ToArray().Norm() is > 0 and var norm
                ? norm
                : 1
            from member in new Member[]
            {
                new(i, 1, system.SidesOf(i).Upper, length),
                new(i, -1, -system.SidesOf(i).Lower, length),
            }
            where double.IsFinite(member.Limit)
            select member,
        ];

    /// <summary>Gives the members' signed normals as the rows of a matrix.</summary>
    public static ConstraintMatrix Normals(LinearSystem system, Member[] members) =>
        MatrixLayout
            .Sparse(MatrixLayout.SelectRows(system.Matrix, [.. members.Select(member => member.Constraint)]))
            .Map((k, _, value) => members[k].Sign * value);
}
