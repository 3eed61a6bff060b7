using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Isolation;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>
/// The search for the fewest members of one tier. It drops a lightest set that meets the known conflicts, and more
/// until the rest holds: that gives a repair and new conflicts. Where the gap stays wide, it turns to improving the
/// repair alone.
/// </summary>
internal sealed class TierCount(Oracle oracle, Effort effort, int tier, List<Clash> clashes, Relaxed start)
{
    private const int Tries = 4;

    /// <summary>Weights that add up to within this share of each other are equal.</summary>
    private const double SumRounding = 1e-9;

    /// <summary>
    /// Hitting sets will not close a gap if the repair still weighs this multiple of the bound after so many rounds.
    /// </summary>
    private const double WideGap = 1.5;
    private const int RoundsToShow = 12;

    /// <summary>Hitting sets get this share of the time, if the repair could be improved by other means.</summary>
    private const double HittingShare = 0.5;

    /// <summary>
    /// The shares of the time left that one search for whole numbers, and one conflict of theirs, may take.
    /// </summary>
    private const double WholeShare = 0.4;
    private const double WholeClashShare = 0.25;

    /// <summary>
    /// A search for whole numbers has shown that something must move once its bound is a tenth of its cost.
    /// </summary>
    private const double RoughGap = 0.9;

    /// <summary>A member of another tier is this cheap to name, so that a conflict names few of this one.</summary>
    private const double OtherTierPrice = 0.1;

    /// <summary>Putting members back is slow, so it is tried only on a repair within this factor of the best.</summary>
    private const double NearBest = 1.02;

    /// <summary>After this many rounds of reweighting without a gain, one in every few rebuilds instead.</summary>
    private const int RoundsToStall = 20;
    private const int RebuildEvery = 4;

    private const int RebuildTries = 2;

    /// <summary>Rebuilds keep these shares of the repair in turn. With much more they only find it again.</summary>
    private static readonly double[] KeptShares = [0.1, 0.4];

    private readonly Dropping dropping = new(oracle, tier);
    private readonly Vec held = Vec.Build(tier, above => oracle.Model.WeightOf(start.Moved, above));
    private Relaxed best = start;
    private double bound;

    private ElasticModel Model => oracle.Model;

    private double Upper => Model.WeightOf(best.Moved, tier);

    private double NearUpper => NearBest * Upper + 1;

    private bool IsClosed => bound >= Upper * (1 - Math.Max(SumRounding, effort.Gap));

    public (Relaxed Point, Plan.Evidence Evidence) Run(Budget budget)
    {
        var hitting = new HittingSet(oracle, tier, held);
        var isFractional = Model.Integers.Count == 0;
        Hit(hitting, isFractional ? budget.Share(HittingShare) : budget);
        if (isFractional)
        {
            Improve(budget);
        }

        var (trees, shares) = Upper > 0 ? hitting.Proof(clashes, effort.Grace) : ([], []);
        return (best, new(Math.Min(bound, Upper), trees, shares));
    }

    private void Hit(HittingSet hitting, Budget budget)
    {
        for (var round = 0; !IsClosed && hitting.Lightest(clashes, budget) is { } lightest; round++)
        {
            bound = Model.WeightOf(lightest, tier);
            effort.Report(Upper, bound);
            var known = clashes.Count;
            var isHopeless = round >= RoundsToShow && Upper > WideGap * bound + 1 && Model.Integers.Count == 0;
            if (IsClosed || isHopeless)
            {
                return;
            }

            Extend(lightest, budget);
            if (clashes.Count == known)
            {
                return;
            }
        }
    }

    /// <summary>
    /// Drops whole conflicts, which so share no member, for new ones; and single members, for a repair.
    /// </summary>
    private void Extend(HashSet<int> lightest, Budget budget)
    {
        var answer = oracle.Ask(dropping.Without(lightest), budget);
        if (answer.IsInfeasible)
        {
            // The set leaves a conflict among the tiers above.
            var above = oracle.Ask(
                new(Model.Prices(k => Model.Tiers[k] < tier && !lightest.Contains(k) ? Model.EvenPrices[k] : 0)),
                budget
            );
            if (above.IsOptimal && !above.IsFree)
            {
                clashes.Add(FractionalClash.Of(oracle, above.Multipliers, _ => 1, budget));
            }

            return;
        }

        AddDisjointClashes([.. lightest], answer, budget);
        (var dropped, answer) = dropping.UntilFree(lightest, answer, Tries, Upper, budget);
        if (!answer.IsFree)
        {
            return;
        }

        if (Model.Integers.Count == 0)
        {
            Offer(dropping.PutBack(answer, budget));
        }
        else
        {
            ExtendToWholeNumbers(dropped, budget);
        }
    }

    private void AddDisjointClashes(HashSet<int> dropped, Relaxed first, Budget budget)
    {
        for (
            var answer = first;
            answer.IsOptimal && !answer.IsFree;
            answer = oracle.Ask(dropping.Without(dropped), budget)
        )
        {
            var clash = FractionalClash.Of(
                oracle,
                answer.Multipliers,
                k => Model.Tiers[k] == tier ? 1 : OtherTierPrice,
                budget
            );
            var before = dropped.Count;
            clashes.Add(clash);
            dropped.UnionWith(clash.Members.Where(k => Model.Tiers[k] == tier));
            if (dropped.Count == before)
            {
                return;
            }
        }
    }

    private void ExtendToWholeNumbers(HashSet<int> dropped, Budget budget)
    {
        var question = dropping.Without(dropped) with { IsWhole = true, Gap = RoughGap };
        var whole = oracle.Ask(question, budget.Share(WholeShare));
        var point = oracle.Polished(question, whole, budget);
        if (point.HasPoint)
        {
            Offer(WholePutBack(point, budget));
        }

        var mustMoveMore = whole.IsInfeasible || (whole.Bound > 0 && !point.IsFree);
        var active = Vectors.Indexes(Model.Count, k => question.Prices[k] > 0).OrderBy(k => Model.Tiers[k] < 0);
        if (mustMoveMore)
        {
            clashes.Add(WholeClash.Of(oracle, active, budget.Share(WholeClashShare)));
        }
    }

    private Relaxed WholePutBack(Relaxed point, Budget budget)
    {
        var fewest = point;
        foreach (
            var k in point.Moved.Where(k => Model.Tiers[k] == tier).OrderBy(k => point.Moves[k] * Model.EvenPrices[k])
        )
        {
            var others = fewest.Moved.ToHashSet();
            if (!others.Remove(k) || Model.WeightOf(others, tier) < Math.Max(bound, Precision.Tiny))
            {
                continue;
            }

            var question = new Question(
                dropping.Without(others).Prices.Map(price => price > 0 ? double.PositiveInfinity : 0)
            )
            {
                IsWhole = true,
            };
            var trial = oracle.Ask(question, budget.Share(WholeShare / 2));
            fewest = trial.HasPoint ? oracle.Polished(question, trial, budget) : fewest;
        }

        return fewest;
    }

    private void Improve(Budget budget)
    {
        var lastGain = 0;
        for (var seed = 0; !IsClosed && best.HasPoint && !budget.IsSpent; seed++)
        {
            var before = Upper;
            var rebuilds = seed - lastGain >= RoundsToStall && seed % RebuildEvery == 0;
            var found = rebuilds ? Rebuilt(seed, budget) : Reweighted(seed, budget);
            if (found is not null)
            {
                var isNear = Model.WeightOf(found.Moved, tier) <= NearUpper;
                Offer(isNear ? dropping.PutBack(found, budget) : found);
            }

            lastGain = Upper < before ? seed : lastGain;
        }
    }

    private Relaxed? Reweighted(int seed, Budget budget) =>
        dropping.Reweighted(best, seed, budget).MinBy(end => Model.WeightOf(end.Moved, tier));

    /// <summary>Keeps a random part of the best repair, and drops members anew until the rest holds.</summary>
    private Relaxed? Rebuilt(int seed, Budget budget)
    {
        var share = KeptShares[seed / RebuildEvery % KeptShares.Length];
        var kept = best.Moved.Where(k => Model.Tiers[k] < tier || (1 + Vectors.Hash(seed, k)) / 2 < share).ToHashSet();
        var first = oracle.Ask(dropping.Without(kept), budget);
        var (_, answer) = dropping.UntilFree(kept, first, RebuildTries, NearUpper, budget);
        return answer.IsFree ? answer : null;
    }

    /// <summary>An equal repair replaces the best one too, so that the search can drift across level ground.</summary>
    private void Offer(Relaxed point)
    {
        var keepsTiersAbove = Enumerable
            .Range(0, tier)
            .All(above => Model.WeightOf(point.Moved, above) <= held[above] * (1 + SumRounding));
        best = keepsTiersAbove && Model.WeightOf(point.Moved, tier) <= Upper ? point : best;
        effort.Report(Upper, bound);
    }
}
