using PureCorrect.Costs;
using PureCorrect.Interior;
using PureCorrect.Numerics;

namespace PureCorrect.Descent;

/// <summary>
/// A step for entrywise flexibilities: it solves the linearised problem and searches along the way there.
/// </summary>
internal static class GaussNewtonStep
{
    /// <summary>The line search stays within this factor of the full step.</summary>
    private const double LengthRange = 1e6;

    /// <summary>
    /// Once a length gains at all, another must gain this share more, since the full step keeps more rows exact.
    /// </summary>
    private const double WorthwhileGain = 1e-4;

    private const double LargestTrust = 100;
    private const double TrustGrowth = 2;
    private const double TrustShrinkage = 0.3;

    /// <summary>Linearises each v_i / sqrt(d_i), which keeps the matrix's pattern, inside a trust box.</summary>
    public static LeastSquares Problem(CostModel model, Flexibility.Entrywise entrywise, Candidate point, double trust)
    {
        var rows = model.Rows;
        var bend = entrywise.Bend(point.Multipliers(), point.X);
        var offsets = bend.Times(point.X);
        var linearised = rows with
        {
            Matrix = rows.Matrix.Plus(-1, bend),
            Lower = rows.Lower.Minus(offsets),
            Upper = rows.Upper.Minus(offsets),
        };
        var domain = point.IsFeasible ? TrustBox(model.Domain, point.X, trust) : model.Domain;
        return LeastSquares.Of(
            model.WithFixedDenominators(point.Denominators) with
            {
                Rows = linearised,
                Domain = domain,
            }
        );
    }

    public static DescentState Take(CostModel model, Flexibility.Entrywise entrywise, DescentState state)
    {
        var solution = state.Solve(Problem(model, entrywise, state.Point, state.Trust));
        var (best, length) = SearchAlong(model, state.Point, solution.Point);
        var gain = state.GainOf(best);
        return state.After(best, solution.Work) with
        {
            Trust = Math.Min(LargestTrust, state.Trust * (gain > 0 && length >= 1 ? TrustGrowth : TrustShrinkage)),
            Stalls = gain > DescentState.SettledGain ? 0 : state.Stalls + 1,
        };
    }

    /// <summary>Doubles the step while that pays, and then halves it until that has failed a few times.</summary>
    private static (Candidate Point, double Length) SearchAlong(CostModel model, Candidate from, Candidate target)
    {
        var step = target.X.Minus(from.X);
        var best = (Point: Noise.Clear(model, model.Near(target, target.X)), Length: 1.0);
        bool Improves(double length)
        {
            var trial = Noise.Clear(model, model.Near(target, model.Domain.Project(from.X.Plus(length, step))));
            var share = best.Point.Cost > from.Cost ? 0 : WorthwhileGain;
            var isBetter = trial.Cost < best.Point.Cost * (1 - share);
            best = isBetter ? (trial, length) : best;
            return isBetter;
        }

        for (var length = 2.0; length < LengthRange; length *= 2)
        {
            if (!Improves(length))
            {
                break;
            }
        }

        for (var length = 0.5; length > 1 / LengthRange && best.Length <= 4 * length; length /= 2)
        {
            Improves(length);
        }

        return best;
    }

    private static Domain TrustBox(Domain domain, Vec x, double trust)
    {
        var typical = Math.Sqrt(Math.Min(domain.Gamma, 1 + x.SquaredNorm()) / x.Length);
        var radii = x.Map(value => trust * (Math.Abs(value) + typical));
        return domain with
        {
            Lower = Vec.Build(x.Length, j => Math.Max(domain.Lower[j], x[j] - radii[j])),
            Upper = Vec.Build(x.Length, j => Math.Min(domain.Upper[j], x[j] + radii[j])),
        };
    }
}
