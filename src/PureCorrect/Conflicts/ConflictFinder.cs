using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Conflicts;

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
    public static Conflict? Find(LinearSystem system, IEnumerable<Constraint> rows, Func<Constraint, double> price)
    {
        var members = Member.SidesOf(system, rows.Concat(system.Numbering.Bounds()));
        var candidates = members;
        Proof? best = null;
        var work = 0L;
        for (var attempt = 0; attempt < AttemptLimit && members.Count > 0; attempt++)
        {
            var prices = IrregularPrices(candidates, price, attempt);
            (var latest, work) = Reduce(system, FarkasWeights.Strongest(system, candidates, prices), work, DefaultWork);
            if (latest is null && best is null)
            {
                (latest, work) = Reduce(
                    system,
                    FarkasWeights.ByLeastSquares(system, candidates, prices),
                    work,
                    DefaultWork
                );
            }

            var isBetter = best is null || (latest is { IsIrreducible: true } && latest.Evenness > best.Evenness);
            best = isBetter ? latest : best;
            if (best?.Evenness >= FaintWeight || work >= DefaultWork / 3)
            {
                break;
            }

            // The next attempt has other prices, and does without the faintest member of this one.
            candidates = latest is null ? members : [.. candidates.Where(member => member != latest.Faintest)];
        }

        return best?.ToConflict();
    }

    /// <summary>Names a variable whose bounds cross, if there is one.</summary>
    public static Conflict? CrossedBounds(Vec lower, Vec upper)
    {
        var crossed = Vectors.Indexes(lower.Length, j => lower[j] > upper[j]);
        return crossed is [var column, ..] ? new([], [new(column, false), new(column, true)], true) : null;
    }

    /// <summary>Drops members until the conflict is irreducible or the work is used up.</summary>
    public static (Proof? Proof, long Work) Reduce(
        LinearSystem system,
        FarkasWeights start,
        long workBefore,
        long workLimit
    )
    {
        var current = start.WithoutZeros();
        var work = workBefore + start.Work;
        for (var round = 0; current.Members.Count > 0; round++)
        {
            Processor.Current.Cancellation.ThrowIfCancellationRequested();
            var (found, spent) = Purification.Of(system, current, round);
            work += spent;
            if (found is not { } purer)
            {
                break;
            }

            var isIrreducible = purer.All(weight => weight > 0);
            if (isIrreducible || work > workLimit)
            {
                return (new(current.Members, current.UnitWeights, isIrreducible), work);
            }

            current = (current with { Weights = purer }).WithoutZeros();
        }

        return (null, work);
    }

    private static Vec IrregularPrices(ValueList<Member> members, Func<Constraint, double> price, int attempt) =>
        Vec.Build(members.Count, k => price(members[k].Constraint) * Math.Pow(1.5 + attempt, Vectors.Hash(attempt, k)));

    /// <summary>A conflict, with the weights that prove it for rows of unit length.</summary>
    internal sealed record Proof(ValueList<Member> Members, Vec Weights, bool IsIrreducible)
    {
        public double Evenness => Weights.Min() / Weights.Max();

        public Member Faintest { get; } = Members[Weights.Span.IndexOf(Weights.Min())];

        public Conflict ToConflict()
        {
            var constraints = Members
                .Select(member => member.Constraint)
                .Distinct()
                .OrderBy(constraint => constraint.Index)
                .ToLookup(constraint => constraint.IsRow);
            return new(
                [.. constraints[true].Select(row => row.Index)],
                [.. constraints[false].Select(bound => bound.AsBound())],
                IsIrreducible
            );
        }
    }
}
