using PureCorrect.Convex;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Global;

/// <summary>Turns the solver's multipliers into leaves of a certificate.</summary>
internal static class Leaves
{
    /// <summary>Gets gives the leaf that proves nothing but a cost of at least zero.</summary>
    public static ProvedBound Trivial { get; } = new(0, new(0, [], []));

    /// <summary>Gives the best single leaf for the whole domain that a multiple of u makes.</summary>
    public static ProvedBound ForDomain(CostModel model, int rowCount, double[] u)
    {
        var (a, (lower, upper)) = (model.Rows.Matrix, model.Domain.Extent());
        u = model.Rows.Admissible(u);
        var lagrangian = Lagrangian.Of(model, u, a.IsDense ? a.TransposeTimes(u) : a.AccurateTransposeTimes(u));
        var factor = model.SharesDenominator
            ? 1
            : BestFactor(factor => lagrangian.Scaled(factor).Best(lower, upper).Bound);
        var (bound, mu) = lagrangian.Scaled(factor).Best(lower, upper);
        return bound > 0 ? new(bound, Listing(model, rowCount, factor == 1 ? u : u.Times(factor), mu)) : Trivial;
    }

    /// <summary>Lists the multipliers that are not zero, under the certificate's numbers.</summary>
    public static ProofNode.Leaf Listing(CostModel model, int rowCount, double[] u, double mu)
    {
        if (model.Origins is not null)
        {
            var (n, merged) = (model.Size, new double[rowCount + 2 * model.Size]);
            for (var i = 0; i < u.Length; i++)
            {
                merged[
                    model.Origin(i) is var origin && origin >= rowCount && origin < rowCount + n && u[i] > 0
                        ? origin + n
                        : origin
                ] += u[i];
            }

            u = merged;
        }

        var listed = Vectors.Indexes(u.Length, i => u[i] != 0);
        return new(mu, ValueList.Own(listed), ValueList.Own(Vectors.Build(listed.Length, k => u[listed[k]])));
    }

    /// <summary>
    /// The bound is concave in the factor and zero at zero, so it is unimodal in the factor's logarithm.
    /// </summary>
    private static double BestFactor(Func<double, double> bound)
    {
        var (best, bestBound) = (1.0, bound(1));
        for (var ratio = 16.0; ratio > 1.01; ratio = Math.Sqrt(ratio))
        {
            foreach (var step in (ReadOnlySpan<double>)[1 / ratio, ratio])
            {
                for (var count = 0; count < 30 && bound(best * step) is var trial && trial > bestBound; count++)
                {
                    (best, bestBound) = (best * step, trial);
                }
            }
        }

        return best;
    }
}
