using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Conflicts;

/// <summary>One side of a row or bound, as Sign * activity &lt;= Limit. Length is that of its normal.</summary>
internal sealed record Member(Constraint Constraint, double Sign, double Limit, double Length)
{
    /// <summary>Lists the finite sides of the given constraints.</summary>
    public static ValueList<Member> SidesOf(LinearSystem system, IEnumerable<Constraint> constraints) =>
        [
            .. constraints
                .SelectMany(constraint => BothSides(system, constraint))
                .Where(side => double.IsFinite(side.Limit)),
        ];

    /// <summary>Gives the members' signed normals as the rows of a matrix.</summary>
    public static ConstraintMatrix Normals(LinearSystem system, ValueList<Member> members)
    {
        var unsigned = MatrixLayout.Normals(system.Matrix, [.. members.Select(member => member.Constraint)]);
        return MatrixLayout.Sparse(unsigned).Map((k, _, value) => members[k].Sign * value);
    }

    private static Member[] BothSides(LinearSystem system, Constraint constraint)
    {
        var norm = constraint.IsRow ? Vec.Copy(system.Matrix.Row(constraint.Index).Values).Norm() : 1;
        var length = norm > 0 ? norm : 1;
        var (lower, upper) = system.SidesOf(constraint);
        return [new(constraint, 1, upper, length), new(constraint, -1, -lower, length)];
    }
}
