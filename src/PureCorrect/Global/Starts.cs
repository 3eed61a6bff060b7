using PureCorrect.Convex;
using PureCorrect.Numerics;

namespace PureCorrect.Global;

/// <summary>
/// An endless, repeatable supply of starting points for descent, the most promising first. Each is a function of the
/// best point so far.
/// </summary>
internal static class Starts
{
    private const int SoftDirections = 3;

    public static IEnumerable<Func<double[], double[]>> From(CostModel model, Candidate relaxed)
    {
        var (x, n, gamma) = (relaxed.X, model.Size, model.Domain.Gamma);
        var isDense = DenseNewton.Suits(model);
        yield return _ => x;

        // A long x is cheap to repair, so good minima lie far out along directions that the rows resist least. This
        // includes those of (6).
        if (isDense)
        {
            var violated = Gram.Of(
                model.Rows.Matrix,
                QuadraticModel.Weights(model, relaxed.Violations, relaxed.Denominators, 1)
            );
            foreach (var direction in Spectrum.Softest(violated, SoftDirections))
            {
                yield return _ => Reach(model.Domain, x, direction, gamma);
                yield return _ => Reach(model.Domain, x, direction.Times(-1), gamma);
            }
        }
        else
        {
            yield return _ => Reach(model.Domain, new double[n], x, gamma);
            yield return _ => Reach(model.Domain, x, Vectors.Filled(n, 1), gamma);
            yield return _ => Reach(model.Domain, x, Vectors.Filled(n, -1), gamma);
        }

        for (var seed = 0; ; seed++)
        {
            var scattered = Vectors.Scattered(n, seed);

            // High powers leave a few large entries, as in the best repairs of sparse models.
            var direction = Vectors.Build(n, j => Math.Pow(scattered[j], seed % 2 == 0 ? 1 : 2 * (n / 8) + 3));
            yield return _ =>
                seed % 4 < 2
                    ? Reach(model.Domain, x, direction, gamma)
                    : Reach(model.Domain, new double[n], direction, gamma * Math.Pow(0.1, seed % 3));

            // A large model has many minima that share their main part and differ in small ones, which a shake of the
            // best point redraws.
            var shake = Vectors.Scattered(n, -1 - seed).Times(Math.Pow(0.3, seed % 4));
            if (!isDense)
            {
                yield return best => model.Domain.Project(best.Plus(3 * best.Norm() / Math.Sqrt(n), shake));
            }
        }
    }

    /// <summary>Goes from a point along a direction, bent by the bounds, until about the given |x|^2.</summary>
    private static double[] Reach(Domain domain, double[] from, double[] direction, double squaredNorm)
    {
        var open = Vectors.Build(from.Length, j =>
            (direction[j] > 0 ? domain.Upper[j] : -domain.Lower[j]) > 0 ? direction[j] : 0
        );
        return domain.Project(open.SquaredNorm() > 0 ? from.Plus(1, open.WithSquaredNorm(squaredNorm)) : from);
    }
}
