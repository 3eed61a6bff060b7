using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// A convex model plus a linear term: minimise sum v_i^2 / Beta_i + rho |x|^2 + 2 Linear.x. A row with Beta_i = 0 is
/// hard.
/// </summary>
internal sealed record LeastSquares(CostModel Model, double[] Linear)
{
    private const double HardShare = 1e-13;

    public double[] RowSquares { get; } = Model.Rows.Squares();

    public bool IsAllHard { get; } = Model.Beta.MaxAbs() == 0;

    public static LeastSquares Of(CostModel model) => new(model, new double[model.Size]);

    public double Objective(Candidate point) => point.Cost + 2 * Vectors.Dot(Linear, point.X);

    /// <summary>Gives the size of the objective's terms, beside which a gap is large or small.</summary>
    public double Scale(Candidate point) => point.Cost + 2 * Math.Abs(Vectors.Dot(Linear, point.X));

    /// <summary>Gives a typical curvature of the objective, for variables of the given size.</summary>
    public double Curvature(double size)
    {
        var soft = Vectors.Indexes(Model.Rows.Count, i => Model.Beta[i] > 0);
        var typical =
            soft.Length == 0
                ? 0
                : Math.Exp(
                    Vectors.Sum(soft.Length, k => Math.Log(RowSquares[soft[k]] / Model.Beta[soft[k]])) / soft.Length
                );
        return Math.Max(typical, Math.Max(Model.Rho, Linear.MaxAbs() / size)) is > 0 and var curvature ? curvature : 1;
    }

    /// <summary>
    /// Gives the row diagonal for Newton systems. Its floor is a proximal term, so hard rows end up met all the same.
    /// </summary>
    public double[] NewtonFlexibilities(double curvature) =>
        Vectors.Build(Model.Rows.Count, i => Math.Max(Model.Beta[i], HardShare * RowSquares[i] / curvature));

    /// <summary>
    /// Gives the lower bound that admissible multipliers prove, with the given mu or else the best one.
    /// </summary>
    public double Bound(double[] u, double[] rowSlopes, double? mu = null)
    {
        var (lower, upper) = Model.Domain.Extent();
        var lagrangian = Lagrangian.Of(Model, u, rowSlopes.Plus(1, Linear));
        return mu is { } given ? lagrangian.At(given, lower, upper).Bound : lagrangian.Best(lower, upper).Bound;
    }
}
