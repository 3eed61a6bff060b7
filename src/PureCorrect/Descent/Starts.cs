using PureCorrect.Costs;
using PureCorrect.Newton;
using PureCorrect.Numerics;

namespace PureCorrect.Descent;

/// <summary>
/// An endless, repeatable supply of starting points for descent, the most promising first. Each is a function of the
/// best point so far.
/// </summary>
internal static class Starts
{
    private const int SoftDirections = 3;

    public static IEnumerable<Func<Vec, Vec>> From(CostModel model, Candidate relaxed)
    {
        var isDense = DenseNewton.Suits(model);
        yield return _ => relaxed.X;
        foreach (
            var start in isDense ? AlongSoftDirections(model, relaxed) : AlongPlainDirections(model.Domain, relaxed.X)
        )
        {
            yield return _ => start;
        }

        foreach (var seed in Enumerable.Range(0, int.MaxValue))
        {
            yield return _ => Scattered(model.Domain, relaxed.X, seed);
            if (!isDense)
            {
                yield return best => Shaken(model.Domain, best, seed);
            }
        }
    }

    /// <summary>
    /// A long x is cheap to repair, so good minima lie far out along directions that the rows resist least. This
    /// includes those of (6).
    /// </summary>
    private static IEnumerable<Vec> AlongSoftDirections(CostModel model, Candidate relaxed)
    {
        var weights = QuadraticModel.Weights(model, relaxed.Violations, relaxed.Denominators, 1);
        foreach (var direction in Spectrum.Softest(Gram.Of(model.Rows.Matrix, weights), SoftDirections))
        {
            yield return Reach(model.Domain, relaxed.X, direction, model.Domain.Gamma);
            yield return Reach(model.Domain, relaxed.X, direction.Negated(), model.Domain.Gamma);
        }
    }

    private static IEnumerable<Vec> AlongPlainDirections(Domain domain, Vec x)
    {
        yield return Reach(domain, Vec.Zeros(x.Length), x, domain.Gamma);
        yield return Reach(domain, x, Vec.Filled(x.Length, 1), domain.Gamma);
        yield return Reach(domain, x, Vec.Filled(x.Length, -1), domain.Gamma);
    }

    private static Vec Scattered(Domain domain, Vec x, int seed)
    {
        // High odd powers leave a few large entries, as in the best repairs of sparse models.
        var power = seed % 2 == 0 ? 1 : 2 * (x.Length / 8) + 3;
        var direction = Vec.Scattered(x.Length, seed).Map(entry => Math.Pow(entry, power));
        var startsAtX = seed % 4 < 2;
        return startsAtX
            ? Reach(domain, x, direction, domain.Gamma)
            : Reach(domain, Vec.Zeros(x.Length), direction, domain.Gamma * Math.Pow(0.1, seed % 3));
    }

    /// <summary>
    /// A large model has many minima that share their main part and differ in small ones, which a shake of the best
    /// point redraws.
    /// </summary>
    private static Vec Shaken(Domain domain, Vec best, int seed)
    {
        var shake = Vec.Scattered(best.Length, -1 - seed).Times(Math.Pow(0.3, seed % 4));
        return domain.Project(best.Plus(3 * best.Norm() / Math.Sqrt(best.Length), shake));
    }

    /// <summary>Goes from a point along a direction, bent by the bounds, until about the given |x|^2.</summary>
    private static Vec Reach(Domain domain, Vec from, Vec direction, double squaredNorm)
    {
        bool HasRoom(int j) => direction[j] > 0 ? domain.Upper[j] > 0 : domain.Lower[j] < 0;
        var open = Vec.Build(from.Length, j => HasRoom(j) ? direction[j] : 0);
        return domain.Project(open.SquaredNorm() > 0 ? from.Plus(open.WithSquaredNorm(squaredNorm)) : from);
    }
}
