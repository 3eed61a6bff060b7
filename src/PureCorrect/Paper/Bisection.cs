using LanguageExt;
using PureCorrect.Costs;
using PureCorrect.Model;

namespace PureCorrect.Paper;

/// <summary>
/// Algorithm 1 as printed: bisection on the sign of G'. It ends at a local minimum of G, which need not be the least.
/// </summary>
public static class Bisection
{
    /// <summary>The paper names no epsilon. At this one, G has settled to about its rounding.</summary>
    internal const double DefaultEpsilon = 1e-9;

    /// <summary>Gives the states as a lazy sequence, which ends once the interval is shorter than epsilon.</summary>
    public static Either<SolverError, IEnumerable<BisectionState>> Run(
        LinearSystem system,
        double gamma,
        double epsilon = DefaultEpsilon
    ) =>
        from rows in PaperScope.FreeRows(system, () =>
            Checks.Positive("gamma", gamma) ?? Checks.Positive("epsilon", epsilon)
        )
        select Iterate(rows, gamma, epsilon);

    internal static IEnumerable<BisectionState> Iterate(Rows rows, double gamma, double epsilon)
    {
        var (low, high) = (1.0, 1 + gamma);
        while (high - low >= epsilon)
        {
            var alpha = (low + high) / 2;
            if (alpha == low || alpha == high)
            {
                yield break;
            }

            var point = RadialCost.Evaluate(rows, alpha);
            (low, high) = point.Slope > 0 ? (low, alpha) : (alpha, high);
            yield return new(low, high, point);
        }
    }
}
