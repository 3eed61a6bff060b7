using PureCorrect.Costs;
using PureCorrect.Numerics;

namespace PureCorrect.Newton;

/// <summary>
/// The second-order model 2 Gradient.s + s^T Hessian s of the change in cost for a step s. Scales is the diagonal of
/// the Hessian's convex part, which gives each variable its scale.
/// </summary>
internal sealed record QuadraticModel(Vec Gradient, SymmetricMatrix Hessian, ViolatedGram Gram, Vec Scales)
{
    /// <summary>Each row adds (a - 2u s x)(a - 2u s x)^T / d - u^2 diag(s) to the Hessian.</summary>
    public static QuadraticModel Of(CostModel model, Candidate point, ViolatedGram? previous)
    {
        var (a, x) = (model.Rows.Matrix, point.X);
        var u = point.Multipliers();
        var slopes = a.TransposeTimes(u);
        var diagonal = Vec.Filled(x.Length, model.Rho).Minus(model.Losses(u));
        var gradient = slopes.Plus(diagonal.Times(x));

        QuadraticModel Around(ViolatedGram gram, double shared) =>
            new(gradient, gram.Matrix.Shifted(1 / shared, diagonal), gram, gram.Matrix.Diagonal().Times(1 / shared));

        Vec WeightsFor(double shared) => Weights(model, point.Violations, point.Denominators, shared);

        switch (model.Flexibility)
        {
            case Flexibility.Entrywise entrywise:
                return Around(ViolatedGram.Of(a.Plus(-2, entrywise.Bend(u, x)), WeightsFor(1), null), 1);
            case Flexibility.RankOne rankOne:
                var flexible = rankOne.Mask.Times(x);
                var factor = 1 + flexible.SquaredNorm();
                var uncoupled = Around(ViolatedGram.Of(a, WeightsFor(factor), previous), factor);
                var (cross, square) = Coupling(model.Rows, rankOne, u, slopes, factor);
                var coupling = cross.Times(-2).Plus(2 * square, flexible);
                return uncoupled with { Hessian = uncoupled.Hessian.PlusOuter(flexible, coupling) };
            default:
                return Around(ViolatedGram.Of(a, WeightsFor(1), previous), 1);
        }
    }

    /// <summary>
    /// Gives shared / d_i on violated rows and equalities. Under a shared denominator it does not depend on x, so the
    /// Gram matrix can be updated.
    /// </summary>
    public static Vec Weights(CostModel model, Vec violations, Vec denominators, double shared)
    {
        var (lower, upper) = (model.Rows.Lower, model.Rows.Upper);
        var (bases, factor) = model.SharesDenominator ? (model.Beta, 1) : (denominators, shared);
        var weights = new double[violations.Length];
        for (var i = 0; i < weights.Length; i++)
        {
            // Which rows are violated is unpredictable, so the test has no branches.
            var isActive = (violations[i] != 0 | lower[i] == upper[i]) & bases[i] > 0;
            weights[i] = isActive ? factor / bases[i] : 0;
        }

        return Vec.Own(weights);
    }

    /// <summary>
    /// Gives sum u_i a_i and sum u_i^2 RowScales_i over the flexible rows, both divided by the shared factor.
    /// </summary>
    public static (Vec Cross, double Square) Coupling(
        Rows rows,
        Flexibility.RankOne rankOne,
        Vec u,
        Vec slopes,
        double shared
    )
    {
        var scales = rankOne.RowScales;
        var cross = rankOne.IsShared
            ? slopes
            : rows.Matrix.TransposeTimes(Vec.Build(u.Length, i => scales[i] > 0 ? u[i] : 0));
        return (cross.Times(1 / shared), scales.Dot(u.Squares()) / shared);
    }

    /// <summary>Gives the fall of the model plus mu |x|^2 along a step from x.</summary>
    public double PredictedGain(Vec x, Vec step, double mu) =>
        -2 * Gradient.Plus(mu, x).Dot(step) - Hessian.Form(step) - mu * step.SquaredNorm();
}
