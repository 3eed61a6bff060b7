using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>Finds an irreducible conflict, preferring one that other solvers can confirm in floating point.</summary>
internal static class ConflictFinder
{
    public const long DefaultWork = 5_000_000_000;

    private const int AttemptLimit = 40;

    /// <summary>
    /// A member this much lighter than the heaviest matters only for an enormous x, so other solvers may not see that
    /// it is needed.
    /// </summary>
    private const double FaintWeight = 1e-7;

    /// <summary>
    /// Looks among the given rows and all the bounds, and prefers members of a low price. Gives null if it finds no
    /// proof of a conflict.
    /// </summary>
    public static Conflict? Find(LinearSystem system, IEnumerable<int> rows, Func<int, double> price)
    {
        var members = Member.SidesOf(system, rows.Concat(Enumerable.Range(system.RowCount, 2 * system.ColumnCount)));
        var (best, latest, work) = ((Proof?)null, (Proof?)null, 0L);
        for (
            var attempt = 0;
            attempt < AttemptLimit
                && members.Length > 0
                && !(best?.Evenness >= FaintWeight)
                && (attempt == 0 || work < DefaultWork / 3);
            attempt++
        )
        {
            // Each further attempt has other prices, and does without the faintest member of the one before.
            var candidates = latest is null
                ? members
                : [.. latest.Candidates.Where(member => member != latest.Faintest)];
            var irregular = Vectors.Scattered(candidates.Length, attempt);
            var prices = Vectors.Build(candidates.Length, k =>
                price(candidates[k].Constraint) * Math.Pow(1.5 + attempt, irregular[k])
            );
            (latest, work) = Reduce(
                system,
                candidates,
                FarkasWeights.Strongest(system, candidates, prices),
                work,
                DefaultWork
            );
            if (latest is null && best is null)
            {
                (latest, work) = Reduce(
                    system,
                    candidates,
                    FarkasWeights.ByLeastSquares(system, candidates, prices),
                    work,
                    DefaultWork
                );
            }

            best =
                latest is not null && (best is null || (latest.IsIrreducible && latest.Evenness > best.Evenness))
                    ? latest
                    : best;
        }

        return best is null ? null : Describe(system, best);
    }

    /// <summary>Names a variable whose bounds cross, if there is one.</summary>
    public static Conflict? CrossedBounds(LinearSystem system) =>
        Vectors.Indexes(system.ColumnCount, j => system.Lower[j] > system.Upper[j]) is [var column, ..]
            ? new([], [new(column, false), new(column, true)], true)
            : null;

    /// <summary>Drops members until the conflict is irreducible or the work is used up.</summary>
    public static (Proof? Proof, long Work) Reduce(
        LinearSystem system,
        Member[] candidates,
        (double[] Weights, long Work) start,
        long work,
        long workLimit
    )
    {
        var (members, weights) = (candidates, start.Weights);
        work += start.Work;
        for (var round = 0; ; round++)
        {
            var kept = Vectors.Indexes(members.Length, k => weights[k] > 0);
            (members, weights) = ([.. kept.Select(k => members[k])], [.. kept.Select(k => weights[k])]);
            var (purer, spent) =
                members.Length == 0 ? (null, 0) : FarkasWeights.Purified(system, members, weights, round);
            work += spent;
            if (purer is null)
            {
                return (null, work);
            }

            var isIrreducible = purer.All(weight => weight > 0);
            if (isIrreducible || work > workLimit)
            {
                return (
                    new(
                        candidates,
                        members,
                        Vectors.Build(members.Length, k => weights[k] * members[k].Length),
                        isIrreducible
                    ),
                    work
                );
            }

            weights = purer;
        }
    }

    private static Conflict Describe(LinearSystem system, Proof proof)
    {
        var (m, n, constraints) = (
            system.RowCount,
            system.ColumnCount,
            proof.Members.Select(member => member.Constraint).Distinct().ToArray()
        );
        return new(
            [.. constraints.Where(i => i < m).Order()],
            [
                .. constraints
                    .Where(i => i >= m)
                    .Select(i => new VariableBound((i - m) % n, i >= m + n))
                    .OrderBy(bound => bound.Column),
            ],
            proof.IsIrreducible
        );
    }

    /// <summary>A conflict among some candidates, with the weights that prove it for rows of unit length.</summary>
    internal sealed record Proof(Member[] Candidates, Member[] Members, double[] Weights, bool IsIrreducible)
    {
        public double Evenness => Weights.Min() / Weights.Max();

        public Member Faintest { get; } = Members[Array.IndexOf(Weights, Weights.Min())];
    }
}
