using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>Clears rounding noise from a point, so that it shows no violation that is not real.</summary>
internal static class Rounding
{
    /// <summary>
    /// A violation whose cost is below this share of the whole is what rounding in other rows left behind.
    /// </summary>
    public const double NegligibleCost = 1e-26;

    /// <summary>
    /// Sets to zero the entries that are noise beside the largest, where that leaves fewer rows broken at no cost.
    /// </summary>
    public static Candidate Tidy(CostModel model, Candidate point)
    {
        var (x, domain, largest) = (point.X, model.Domain, point.X.MaxAbs());
        var (best, broken) = (point, -1);
        foreach (var share in (ReadOnlySpan<double>)[1e-24, 1e-19, 1e-16, 1e-13, 1])
        {
            if (share == 1 && largest > 1e-9)
            {
                break;
            }

            var cleared = Vectors.Build(x.Length, j =>
                Math.Abs(x[j]) <= share * largest && domain.Lower[j] <= 0 && domain.Upper[j] >= 0 ? 0 : x[j]
            );
            if (cleared.AsSpan().SequenceEqual(best.X))
            {
                continue;
            }

            var trial = model.At(cleared) with { SolverMultipliers = point.SolverMultipliers };
            var trialBroken = BrokenRows(model.Rows, trial);
            broken = broken < 0 ? BrokenRows(model.Rows, point) : broken;
            if (trialBroken <= broken && (trial.Cost <= point.Cost * (1 + 1e-11) || trialBroken == 0))
            {
                (best, broken) = (trial, trialBroken);
            }
        }

        return best;
    }

    /// <summary>
    /// Least squares spreads the rounding of large rows over small ones, where it looks real. If that may be all that
    /// is wrong, solves again with each row weighed by its own terms.
    /// </summary>
    public static Candidate MeetIfPossible(CostModel model, Candidate point)
    {
        var (rows, x) = (model.Rows, point.X);
        if (!MayBeMet(rows, point) || rows.AreMet(x, point.Violations))
        {
            return point;
        }

        var magnitudes = Vectors.Build(rows.Count, i =>
            rows.Magnitude(i, point.Violations[i], x, 1e-6 * x.MaxAbs()) is > 0 and var magnitude ? magnitude : 1
        );
        var weighed = model
            .WithFixedDenominators(magnitudes.Times(magnitudes))
            .WithGamma(Math.Min(model.Domain.Gamma, 2 * x.SquaredNorm())) with
        {
            Rho = 0,
        };
        var again = Tidy(model, model.At(ConvexSolver.Solve(weighed).Point.X));
        return rows.AreMet(again.X, again.Violations) ? again : point;
    }

    /// <summary>Tells whether the largest violation could be the rounding of some row's terms.</summary>
    public static bool MayBeMet(Rows rows, Candidate point)
    {
        var (worst, size) = (point.Violations.MaxAbs(), point.X.MaxAbs());
        return worst <= 1e-11 * size * rows.Matrix.LargestEntry + 1e-100;
    }

    public static int BrokenRows(Rows rows, Candidate point) =>
        Vectors.Indexes(rows.Count, i => !rows.IsNoise(i, point.Violations[i], point.X)).Length;
}
