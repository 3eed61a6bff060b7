using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>The second-order model 2 Gradient.s + s^T Hessian s of the change in cost for a step s.</summary>
internal sealed record QuadraticModel(double[] Gradient, SymmetricMatrix Hessian, ViolatedGram Gram)
{
    /// <summary>Gets the diagonal of the Hessian's convex part, which gives each variable its scale.</summary>
    public double[] Scales { get; init; } = [];

    /// <summary>Each row adds (a - 2u s x)(a - 2u s x)^T / d - u^2 diag(s) to the Hessian.</summary>
    public static QuadraticModel Of(CostModel model, Candidate point, ViolatedGram? previous)
    {
        var (a, x, u, d) = (model.Rows.Matrix, point.X, point.Multipliers(), point.Denominators);
        var slopes = a.TransposeTimes(u);
        var diagonal = Vectors.Filled(x.Length, model.Rho).Plus(-1, model.Losses(u));
        var gradient = slopes.Plus(1, diagonal.Times(x));
        if (model.Flexibilities is { } flexibilities)
        {
            var jacobian = a.WithValues(
                a.Values.Plus(-2, flexibilities.Map((i, j, value) => u[i] * value * x[j]).Values)
            );
            var full = ViolatedGram.Of(jacobian, Weights(model, point.Violations, d, 1), null);
            return new(gradient, full.Matrix.Shifted(1, diagonal), full) { Scales = full.Matrix.Diagonal() };
        }

        var flexible = model.IsConvex ? x : model.Mask.Times(x);
        var shared = model.IsConvex ? 1 : 1 + flexible.SquaredNorm();
        var gram = ViolatedGram.Of(a, Weights(model, point.Violations, d, shared), previous);
        var hessian = gram.Matrix.Shifted(1 / shared, diagonal);
        if (!model.IsConvex)
        {
            var (cross, square) = Coupling(model, u, slopes, shared);
            hessian = hessian.PlusOuter(flexible, cross.Times(-2).Plus(2 * square, flexible));
        }

        return new(gradient, hessian, gram) { Scales = gram.Matrix.Diagonal().Times(1 / shared) };
    }

    /// <summary>
    /// Gives shared / d_i on violated rows and equalities. Under a shared denominator it does not depend on x, so the
    /// Gram matrix can be updated.
    /// </summary>
    public static double[] Weights(CostModel model, double[] violations, double[] denominators, double shared)
    {
        var (weights, lower, upper) = (new double[violations.Length], model.Rows.Lower, model.Rows.Upper);
        var (bases, factor) = model.SharesDenominator ? (model.Beta, 1) : (denominators, shared);
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = (violations[i] != 0 | lower[i] == upper[i]) & bases[i] > 0 ? factor / bases[i] : 0;
        }

        return weights;
    }

    /// <summary>
    /// For rank-one flexibilities, gives sum u_i a_i and sum u_i^2 RowScales_i over the flexible rows, both divided by
    /// the shared factor.
    /// </summary>
    public static (double[] Cross, double Square) Coupling(CostModel model, double[] u, double[] slopes, double shared)
    {
        var scales = model.RowScales ?? model.Beta;
        var cross = model.SharesDenominator
            ? slopes
            : model.Rows.Matrix.TransposeTimes(Vectors.Build(u.Length, i => scales[i] > 0 ? u[i] : 0));
        return (cross.Times(1 / shared), Vectors.Dot(scales, u.Times(u)) / shared);
    }
}
