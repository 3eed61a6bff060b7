using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Isolation;

/// <summary>
/// Looks for one conflict of few rows. Further ones come from leaving out a row of the last, or from other prices, and
/// each is thinned.
/// </summary>
internal sealed class SmallClash(Oracle oracle, Effort effort, Func<int, bool> isMember)
{
    /// <summary>
    /// The search for a smaller conflict gets this share of the time that the first took, or these seconds.
    /// </summary>
    private const double TimeShare = 0.1;
    private const double LeastSeconds = 0.3;

    /// <summary>One step gets this share of the time that is left.</summary>
    private const double StepShare = 0.3;

    private const int AttemptLimit = 30;

    /// <summary>
    /// A protected row is this cheap to name, so that a conflict names few rows that the user could change.
    /// </summary>
    private const double ProtectedPrice = 1e-3;

    private readonly ElasticModel model = oracle.Model;

    /// <summary>Gives null if the members can hold, as far as the engine can tell.</summary>
    public Clash? Find()
    {
        if (LoneRow() is { } lone)
        {
            return lone;
        }

        if (Elastic(attempt: 0, effort.Essential) is not { } best)
        {
            return null;
        }

        var more = effort.Beside(TimeShare, LeastSeconds);
        var avoided = new HashSet<int>();
        var latest = best;
        for (var attempt = 1; attempt <= AttemptLimit && latest is not null && !more.IsSpent; attempt++)
        {
            latest = FractionalClash.Thinned(oracle, latest, Price, more.Share(StepShare));
            best = latest.IsIrreducible && Size(latest).CompareTo(Size(best)) < 0 ? latest : best;
            avoided.Add(latest.MostPressed(model).First());
            latest = Without(avoided, more.Share(StepShare));
            if (latest is null)
            {
                avoided.Clear();
                latest = Elastic(attempt, more);
            }
        }

        return best;
    }

    private double Price(int member) => model.Tiers[member] < 0 ? ProtectedPrice : 1;

    private (int Movable, int All) Size(Clash clash) =>
        (clash.Members.Count(k => model.Tiers[k] >= 0), clash.Members.Count);

    /// <summary>Finds a row that the bounds alone keep from its side.</summary>
    private Clash? LoneRow()
    {
        bool Fails(int k, int sign)
        {
            var row = model.Rows.Matrix.Row(k);
            var nearest = new double[row.Length];
            for (var at = 0; at < row.Length; at++)
            {
                var ends = sign * row.Values[at] > 0 ? model.Box.Lower : model.Box.Upper;
                nearest[at] = row.Values[at] == 0 ? 0 : row.Values[at] * ends[row.Columns[at]];
            }

            var side = model.Rows.Side(k, sign);
            return sign * (nearest.Sum() - side) > Tolerances.Feasible * (nearest.Sum(Math.Abs) + Math.Abs(side));
        }

        var failures =
            from k in Enumerable.Range(0, model.Count)
            where isMember(k)
            from sign in (int[])[1, -1]
            where Fails(k, sign)
            select Vec.Unit(model.Count, k, sign);
        return failures.Select(u => FractionalClash.Described(model, u) with { IsIrreducible = true }).FirstOrDefault();
    }

    /// <summary>Each attempt but the first has prices of its own, which lead to another conflict.</summary>
    private Clash? Elastic(int attempt, Budget budget)
    {
        double Shake(int k) => attempt == 0 ? 1 : Math.Exp(2 * Vectors.Hash(attempt, k));
        var prices = Vec.Build(model.Count, k => isMember(k) ? model.EvenPrices[k] * Shake(k) : 0);
        return ClashOf(oracle.Ask(new(prices), budget), k => Price(k) * Shake(k), budget);
    }

    private Clash? Without(HashSet<int> avoided, Budget budget)
    {
        var held = Vec.Build(model.Count, k => isMember(k) && !avoided.Contains(k) ? double.PositiveInfinity : 0);
        return ClashOf(oracle.Ask(new(held) { WantsRay = true }, budget), Price, budget);
    }

    private Clash? ClashOf(Relaxed answer, Func<int, double> price, Budget budget)
    {
        var clash =
            answer.IsFree || !answer.Support.Any()
                ? null
                : FractionalClash.Of(oracle, answer.Multipliers, price, budget);
        return clash is { Members.Count: > 0 } ? clash : null;
    }
}
