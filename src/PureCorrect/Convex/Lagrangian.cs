using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// The solver's estimate, in plain doubles, of what multipliers u prove: the least value on a box of
/// 2 Slopes.x - 2 Support - Penalty - sum Losses_j x_j^2 + rho |x|^2 + mu (|x|^2 - gamma).
/// </summary>
internal sealed record Lagrangian(
    double[] Slopes,
    double Support,
    double Penalty,
    double[] Losses,
    double Rho,
    double Gamma
)
{
    public static Lagrangian Of(CostModel model, double[] u, double[] slopes)
    {
        var (support, penalty, lower, upper, beta) = (
            default(DoubleDouble),
            0.0,
            model.Rows.Lower,
            model.Rows.Upper,
            model.Beta
        );
        for (var i = 0; i < u.Length; i++)
        {
            if (u[i] == 0)
            {
                continue;
            }

            support = support.PlusProduct(u[i], u[i] > 0 ? upper[i] : lower[i]);
            penalty += u[i] * u[i] * beta[i];
        }

        return new(slopes, support.Value, penalty, model.Losses(u), model.Rho, model.Domain.Gamma);
    }

    /// <summary>Gives the Lagrangian of factor * u.</summary>
    public Lagrangian Scaled(double factor) =>
        this with
        {
            Slopes = Slopes.Times(factor),
            Support = Support * factor,
            Penalty = Penalty * factor * factor,
            Losses = Losses.Times(factor * factor),
        };

    /// <summary>Gives the bound for one mu, and the |x|^2 at which it is reached.</summary>
    public (double Bound, double SquaredNorm) At(double mu, double[] lower, double[] upper)
    {
        var (bound, squaredNorm) = (-2 * Support - Penalty - (mu > 0 ? mu * Gamma : 0), 0.0);
        for (var j = 0; j < lower.Length; j++)
        {
            var (c, g) = (Rho + mu - Losses[j], Slopes[j]);
            var x =
                c > 0 ? Vectors.Clamp(-g / c, lower[j], upper[j])
                : c == 0 && g == 0 ? Vectors.Clamp(0, lower[j], upper[j])
                : (c == 0 ? g : c * (lower[j] + upper[j]) + 2 * g) > 0 ? lower[j]
                : upper[j];
            if (!double.IsFinite(x))
            {
                return (double.NegativeInfinity, double.PositiveInfinity);
            }

            (bound, squaredNorm) = (bound + (c * x + 2 * g) * x, squaredNorm + x * x);
        }

        return (double.IsNaN(bound) ? double.NegativeInfinity : bound, squaredNorm);
    }

    /// <summary>
    /// Chooses mu. The bound is concave in it, with slope |x|^2 - gamma, so the tangents at a bracket's ends show how
    /// much is left to gain.
    /// </summary>
    public (double Bound, double Mu) Best(double[] lower, double[] upper)
    {
        var (low, atLow) = (0.0, At(0, lower, upper));
        if (atLow.SquaredNorm <= Gamma || Gamma == 0)
        {
            return (atLow.Bound, 0);
        }

        var high = Losses.MaxAbs() + Slopes.Norm() / Math.Sqrt(Gamma) + 1e-300;
        var atHigh = At(high, lower, upper);
        for (var step = 0; step < 30 && atHigh.SquaredNorm > Gamma; step++)
        {
            atHigh = At(high *= 4, lower, upper);
        }

        for (
            var step = 0;
            step < 100 && (high - low) * (Gamma - atHigh.SquaredNorm) > 1e-12 * Math.Abs(atHigh.Bound);
            step++
        )
        {
            var middle = (low + high) / 2;
            var atMiddle = At(middle, lower, upper);
            if (atMiddle.SquaredNorm > Gamma)
            {
                (low, atLow) = (middle, atMiddle);
            }
            else
            {
                (high, atHigh) = (middle, atMiddle);
            }
        }

        return atLow.Bound > atHigh.Bound ? (atLow.Bound, low) : (atHigh.Bound, high);
    }
}
