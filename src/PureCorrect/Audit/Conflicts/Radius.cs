using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "A radius" in the specification. It may take the place of an absent bound only against a slope of rounding size, and
/// only if it lies far beyond any size that the model suggests.
/// </summary>
internal static class Radius
{
    /// <summary>A slope below this share of the terms that it comes from is what a solver's tolerance leaves.</summary>
    private const double StrayShare = 1e-6;

    /// <summary>"Far beyond" means by this factor.</summary>
    private const double Leeway = 1e3;

    /// <summary>A leaf must be worth more than this multiple of what its uncancelled slopes can take from it.</summary>
    private const double LossFactor = 2;

    /// <summary>Gives the least radius that says something about a model.</summary>
    public static double Least(ModelScale scale) => Leeway * Math.Max(1, scale.LeastSize);

    /// <summary>Gives the least value of a leaf on a box and within a radius, or null if it has none.</summary>
    public static Dyadic? LeastValue(Combination leaf, Box box, double radius, Lazy<ModelScale> scale)
    {
        var (bounded, stray) = leaf.Parts(box);
        if (stray.Sign == 0)
        {
            return bounded;
        }

        var standsIn =
            double.IsFinite(radius)
            && IsRounding(leaf, stray)
            && radius >= Least(scale.Value)
            && (bounded - UncancelledLoss(leaf, box, scale.Value) * LossFactor).Sign > 0;
        return standsIn ? bounded - stray * radius : default(Dyadic?);
    }

    /// <summary>
    /// Gives the largest radius, rounded down, within which a leaf's value stays positive, or else 0.
    /// </summary>
    public static double Refuted(Combination leaf, Box box)
    {
        var (bounded, stray) = leaf.Parts(box);
        if (bounded.Sign <= 0)
        {
            return 0;
        }

        return stray.Sign == 0
            ? double.PositiveInfinity
            : Math.Max(0, Math.BitDecrement(Dyadic.QuotientDown(bounded, stray).Floor));
    }

    /// <summary>
    /// Tells whether stray slopes of this total size are small beside the largest term of their leaf.
    /// </summary>
    public static bool IsRounding(Combination leaf, Dyadic stray) =>
        IsRounding(
            stray,
            leaf.Terms.Select(term =>
                    term.Multiplier.Abs() * Checks.Largest(leaf.System.NormalOf(term.Constraint).Values)
                )
                .Aggregate(Dyadic.Max)
        );

    private static bool IsRounding(Dyadic slope, Dyadic terms) => (slope.Abs() - terms * StrayShare).Sign <= 0;

    /// <summary>
    /// A stray slope that its own terms do not cancel is small only beside other variables, as that of x in x &gt;= M
    /// y. Gives what such slopes take from the leaf when each variable is large enough to outweigh the rest of its row.
    /// </summary>
    private static Dyadic UncancelledLoss(Combination leaf, Box box, ModelScale scale)
    {
        var stray = leaf.Stray(box).ToDictionary();
        var terms = new Dictionary<int, Dyadic>();
        var sizes = new Dictionary<int, double>();
        foreach (var (constraint, u) in leaf.Terms)
        {
            var row = leaf.System.NormalOf(constraint);
            var rowSize = RowSize(row, scale);
            for (var k = 0; k < row.Length; k++)
            {
                var (column, entry) = (row.Columns[k], Math.Abs(row.Values[k]));
                if (entry > 0 && stray.ContainsKey(column))
                {
                    terms[column] = terms.GetValueOrDefault(column) + u.Abs() * entry;
                    sizes[column] = Math.Max(sizes.GetValueOrDefault(column), rowSize / entry);
                }
            }
        }

        return stray
            .Keys.Where(column => !IsRounding(stray[column], terms[column]))
            .Aggregate(default(Dyadic), (loss, column) =>
                loss + stray[column].Abs() * Math.Min(sizes[column], double.MaxValue)
            );
    }

    private static double RowSize(MatrixRow row, ModelScale scale)
    {
        var size = 0.0;
        for (var k = 0; k < row.Length; k++)
        {
            size += Math.Abs(row.Values[k]) * Math.Max(1, scale.Reach(row.Columns[k]));
        }

        return size;
    }
}
