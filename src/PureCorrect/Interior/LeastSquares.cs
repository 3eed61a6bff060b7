using PureCorrect.Costs;
using PureCorrect.Numerics;

namespace PureCorrect.Interior;

/// <summary>
/// A convex model plus a linear term: minimise sum v_i^2 / Beta_i + rho |x|^2 + 2 Linear.x. A row with Beta_i = 0 is
/// hard.
/// </summary>
internal sealed record LeastSquares(CostModel Model, Vec Linear)
{
    /// <summary>
    /// In a Newton system a hard row is this many times stiffer than a typical soft one: all that doubles can hold.
    /// </summary>
    public const double HardStiffness = 1e13;

    public Vec RowSquares { get; } = Model.Rows.Squares();

    public bool IsAllHard { get; } = Model.Beta.IsZero();

    public bool HasLinearTerm { get; } = !Linear.IsZero();

    public static LeastSquares Of(CostModel model) => new(model, Vec.Zeros(model.Size));

    public double Objective(Candidate point) => point.Cost + 2 * Linear.Dot(point.X);

    /// <summary>Gives the size of the objective's terms, beside which a gap is large or small.</summary>
    public double Scale(Candidate point) => point.Cost + 2 * Math.Abs(Linear.Dot(point.X));

    /// <summary>Gives the cost of the violations that go with the given multipliers.</summary>
    public double CostOf(Vec u) => Model.Beta.Dot(u.Squares());

    public bool IsPerfect(Candidate point) => point.Cost == 0 && !HasLinearTerm;

    /// <summary>Gives a typical curvature of the objective, for variables of the given size.</summary>
    public double Curvature(double size)
    {
        var soft = Vectors.Indexes(Model.Rows.Count, i => Model.Beta[i] > 0);
        var logarithms = Vectors.Sum(soft.Count, k => Math.Log(RowSquares[soft[k]] / Model.Beta[soft[k]]));
        var typical = soft.Count == 0 ? 0 : Math.Exp(logarithms / soft.Count);
        var curvature = Math.Max(typical, Math.Max(Model.Rho, Linear.MaxAbs() / size));
        return curvature > 0 ? curvature : 1;
    }

    /// <summary>
    /// Gives the row diagonal for Newton systems. Its floor is a proximal term, so hard rows end up met all the same.
    /// </summary>
    public Vec NewtonFlexibilities(double curvature) =>
        Vec.Build(Model.Rows.Count, i => Math.Max(Model.Beta[i], 1 / HardStiffness * RowSquares[i] / curvature));

    /// <summary>
    /// Gives the lower bound that admissible multipliers prove, with the given mu or else the best one.
    /// </summary>
    public double Bound(Vec u, Vec rowSlopes, double? mu = null)
    {
        var box = Model.Domain.Extent();
        var lagrangian = Lagrangian.Of(Model, u, rowSlopes.Plus(Linear));
        return mu is { } given ? lagrangian.At(given, box).Bound : lagrangian.Best(box).Bound;
    }
}
