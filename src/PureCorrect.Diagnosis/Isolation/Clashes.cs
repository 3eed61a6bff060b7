using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Isolation;

/// <summary>
/// Conflicts that share no row. They are complete if the remaining rows were seen to have a solution.
/// </summary>
internal sealed record Clashes(ValueList<Clash> All, bool IsComplete)
{
    /// <summary>
    /// One conflict can use up rows that two others need, so the search starts again this often with other prices.
    /// </summary>
    private const int AttemptLimit = 6;

    /// <summary>The share of the time left for further attempts, and for each step with whole numbers.</summary>
    private const double AttemptShare = 0.1;
    private const double WholeShare = 0.5;

    /// <summary>
    /// A protected row is this cheap to name, so that a conflict names few rows that the user could change.
    /// </summary>
    private const double ProtectedPrice = 0.1;

    /// <summary>
    /// A conflict that has been found gets this long to become irreducible, even when the time is up.
    /// </summary>
    private const double ReductionSeconds = 1;

    private int RowCount => All.Sum(clash => clash.Members.Count);

    /// <summary>The first conflict may take all the time there is; the others only their share.</summary>
    public static Clashes Find(Oracle oracle, Effort effort, Budget others)
    {
        if (OfEmptyBounds(oracle.Model) is { } crossed)
        {
            return new([crossed], false);
        }

        var best = Fractional(oracle, 0, effort.Essential, others);
        var again = others.Share(AttemptShare);
        for (
            var attempt = 1;
            attempt < AttemptLimit && best is { IsComplete: true, All.Count: > 0 } && !again.IsSpent;
            attempt++
        )
        {
            var other = Fractional(oracle, attempt, again, again);
            best =
                other.IsComplete && (other.All.Count, -other.RowCount).CompareTo((best.All.Count, -best.RowCount)) > 0
                    ? other
                    : best;
        }

        return best.IsComplete && oracle.Model.Integers.Count > 0
            ? best.WithWhole(oracle, effort.Budget, others)
            : best;
    }

    /// <summary>Finds one conflict among some members, with fractions allowed.</summary>
    public static Clash? Among(Oracle oracle, Func<int, bool> isMember, Budget budget)
    {
        var model = oracle.Model;
        if (OfEmptyBounds(model) is { } crossed)
        {
            return crossed;
        }

        var answer = oracle.Ask(new(Vec.Build(model.Count, k => isMember(k) ? model.EvenPrices[k] : 0)), budget);
        return answer.IsOptimal && !answer.IsFree
            ? FractionalClash.Of(oracle, answer.Multipliers, _ => 1, budget)
            : null;
    }

    /// <summary>An empty box needs no multipliers.</summary>
    private static Clash? OfEmptyBounds(ElasticModel model) =>
        model.EmptyBounds() is { Bounds: [var (column, _), ..] bounds }
            ? new([], Sketch.Single(Draft.Of([], [], model.Box)))
            {
                Bounds = bounds,
                IsIrreducible = true,
                NeedsWholeNumbers = model.Box.Lower[column] <= model.Box.Upper[column],
            }
            : null;

    private static Clashes Fractional(Oracle oracle, int attempt, Budget first, Budget others)
    {
        var model = oracle.Model;
        var shake = Vec.Build(model.Count, k => attempt == 0 ? 1 : Math.Exp(2 * Vectors.Hash(attempt, k)));
        var prices = model.EvenPrices.Times(shake);
        var found = new List<Clash>();
        while (true)
        {
            var budget = found.Count == 0 ? first : others;
            var answer = oracle.Ask(new(prices), budget);
            if (!answer.IsOptimal || answer.IsFree)
            {
                return new([.. found], answer.IsFree);
            }

            var clash = FractionalClash.Of(
                oracle,
                answer.Multipliers,
                k => shake[k] * (model.Tiers[k] < 0 ? ProtectedPrice : 1),
                others.AtLeast(ReductionSeconds)
            );
            if (clash.Members.Count == 0)
            {
                return new([.. found], false);
            }

            found.Add(clash);
            var used = clash.Members.ToHashSet();
            var before = prices;
            prices = Vec.Build(model.Count, k => used.Contains(k) ? 0 : before[k]);
        }
    }

    private Clashes WithWhole(Oracle oracle, Budget first, Budget others)
    {
        var model = oracle.Model;
        var budget = All.Count == 0 ? first : others;
        var rest = Enumerable
            .Range(0, model.Count)
            .Except(All.SelectMany(clash => clash.Members))
            .OrderBy(k => model.Tiers[k] < 0)
            .ToList();
        var answer = WholeClash.Test(oracle, rest, budget);
        if (!answer.IsInfeasible)
        {
            return this with { IsComplete = answer.HasPoint };
        }

        var clash = WholeClash.WithBounds(
            oracle,
            WholeClash.Of(oracle, rest, budget.Share(WholeShare)),
            budget.Share(WholeShare / 2)
        );
        var grown = this with { All = [.. All, clash] };
        return clash.Members.Count == 0 ? grown : grown.WithWhole(oracle, first, others);
    }
}
