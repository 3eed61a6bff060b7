using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>
/// Finds small sets of one tier's members without which the rest can hold, with fractions allowed. Lower tiers are free
/// to move.
/// </summary>
internal sealed class Dropping(Oracle oracle, int tier)
{
    /// <summary>The noise on a price, as a natural logarithm.</summary>
    private const double Shake = 2;

    /// <summary>Each search skips none, one or two of the softest rounds, in turn.</summary>
    private const int DepthCount = 3;

    /// <summary>
    /// A member that holds is priced as if it had moved by these shares of the typical move, in turn.
    /// </summary>
    private static readonly double[] Softenings = [1, 0.5, 0.25, 0.1, 0.03, 0.01];

    private ElasticModel Model => oracle.Model;

    /// <summary>
    /// Gives the question in which the tier's other members give way at their price, and those above do not.
    /// </summary>
    public Question Without(IReadOnlySet<int> dropped) =>
        new(
            Model.Prices(k =>
                Model.Tiers[k].CompareTo(tier) switch
                {
                    _ when dropped.Contains(k) => 0,
                    < 0 => double.PositiveInfinity,
                    0 => Model.EvenPrices[k] * Model.Weights[k],
                    _ => 0,
                }
            )
        );

    /// <summary>Drops further members one by one, until the rest holds or they reach a weight.</summary>
    public (HashSet<int> Dropped, Relaxed Answer) UntilFree(
        IEnumerable<int> start,
        Relaxed first,
        int tries,
        double weightLimit,
        Budget budget
    )
    {
        var (dropped, answer) = (start.ToHashSet(), first);
        while (
            answer is { IsOptimal: true, IsFree: false }
            && Model.WeightOf(dropped, tier) < weightLimit
            && BestDrop(dropped, answer, tries, budget) is var (member, next)
        )
        {
            dropped.Add(member);
            answer = next;
        }

        return (dropped, answer);
    }

    /// <summary>
    /// Puts back each dropped member of the tier that the rest has room for, the nearest to holding first.
    /// </summary>
    public Relaxed PutBack(Relaxed point, Budget budget)
    {
        var best = point;
        foreach (
            var k in point.Moved.Where(k => Model.Tiers[k] == tier).OrderBy(k => point.Moves[k] * Model.EvenPrices[k])
        )
        {
            var others = best.Moved.ToHashSet();
            best = others.Remove(k) && oracle.Ask(Without(others), budget) is { IsFree: true } fewer ? fewer : best;
        }

        return best;
    }

    /// <summary>
    /// Gives points that move few members, by pricing each at the inverse of its last move, ever more sharply. Noise
    /// from the seed shakes the prices first, so that each call explores another neighbourhood.
    /// </summary>
    public IEnumerable<Relaxed> Reweighted(Relaxed start, int seed, Budget budget)
    {
        var fixedPart = start.Moved.Where(k => Model.Tiers[k] < tier).ToHashSet();
        var prices = Without(fixedPart).Prices;
        var point = start;
        var depth = seed % DepthCount;
        foreach (var (round, softening) in Softenings.Skip(depth).Index())
        {
            var moves = point.Moves.Times(Model.EvenPrices);
            var sizes = point.Moved.Where(k => Model.Tiers[k] == tier).Select(k => moves[k]).Order().ToList();
            if (sizes.Count == 0)
            {
                yield break;
            }

            var floor = softening * sizes[sizes.Count / 2];
            var shake = round == 0 && seed > 0 ? Shake : 0;
            point = oracle.Ask(
                new(
                    Vec.Build(Model.Count, k =>
                        prices[k] * floor / (floor + moves[k]) * Math.Exp(shake * Vectors.Hash(seed, k))
                    )
                ),
                budget
            );
            if (!point.IsOptimal)
            {
                yield break;
            }

            yield return point;
        }
    }

    /// <summary>
    /// Tries several members, and drops the one that lowers the elastic cost most for its weight (Chinneck, 2001).
    /// </summary>
    private (int Member, Relaxed Answer)? BestDrop(HashSet<int> dropped, Relaxed answer, int tries, Budget budget)
    {
        var pressed = answer.Support.Where(k => Model.Tiers[k] == tier).ToLookup(k => answer.Moves[k] > 0);
        var moved = pressed[true]
            .OrderByDescending(k => Math.Abs(answer.Multipliers[k]) * answer.Moves[k] / Model.Weights[k]);
        var tight = pressed[false]
            .OrderByDescending(k => Math.Abs(answer.Multipliers[k]) / Model.EvenPrices[k] / Model.Weights[k]);
        var best = default((int Member, Relaxed Answer, double Gain)?);
        foreach (var k in moved.Take(tries).Concat(tight.Take(tries - 1)))
        {
            var trial = oracle.Ask(Without(new HashSet<int>(dropped) { k }), budget);
            var gain = (answer.Cost - trial.Cost) / Model.Weights[k];
            best = trial.IsOptimal && !(best?.Gain >= gain) ? (k, trial, gain) : best;
            if (best?.Answer.IsFree == true)
            {
                break;
            }
        }

        return best is var (member, next, _) ? (member, next) : null;
    }
}
