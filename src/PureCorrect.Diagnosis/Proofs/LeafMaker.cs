using System.Numerics;
using PureCorrect.Audit;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Proofs;

/// <summary>
/// Turns a draft into a leaf that holds exactly. Rounding leaves slopes that point at absent bounds: those are
/// cancelled in whole numbers, or first pushed to the safe side where there are many.
/// </summary>
internal sealed class LeafMaker
{
    /// <summary>A slope below this share of its terms may be zero but for the engine's tolerance.</summary>
    private const double DoubtfulShare = 1e-7;

    /// <summary>Up to this many such slopes, cancelling them all is quicker than an LP for a margin.</summary>
    private const int FewColumns = 70;

    private const int RoundLimit = 6;

    private readonly LinearSystem system;
    private readonly Draft draft;
    private readonly Func<Constraint, bool> isUsable;

    /// <summary>The entries of the draft's constraints, by column.</summary>
    private readonly ILookup<int, (int Term, double Value)> columns;

    /// <summary>
    /// The terms that are soft bounds, by column. Such a term takes up whatever is left of its column's slope.
    /// </summary>
    private readonly Dictionary<int, int> absorbers = [];

    /// <summary>
    /// Initializes a new instance of the <see cref="LeafMaker"/> class. A usable soft bound may join the leaf, with a
    /// multiplier of rounding size.
    /// </summary>
    public LeafMaker(LinearSystem system, Draft draft, Func<Constraint, bool> isUsable)
    {
        this.system = system;
        this.draft = draft;
        this.isUsable = isUsable;
        columns = MatrixLayout
            .Normals(system.Matrix, draft.Constraints.AsSpan())
            .Entries()
            .ToLookup(entry => entry.Column, entry => (entry.Row, entry.Value));
        foreach (var (term, constraint) in draft.Constraints.Index().Where(entry => !entry.Item.IsRow))
        {
            absorbers[constraint.Index] = term;
        }
    }

    /// <summary>
    /// Gives the leaf, and whether every slope points at a bound. If not, the leaf holds only within a radius.
    /// Cancelling can bend the multipliers out of shape, so it may lose only the given share of their value.
    /// </summary>
    public (DualNode.Leaf Leaf, bool IsOutright) Make(IEngine engine, double lossShare, Budget budget)
    {
        var plain = Ray.WholeNumbers(draft.Multipliers);
        if (Stray(plain).Count == 0)
        {
            return (Leaf(plain), true);
        }

        var doubtful = columns.Select(column => column.Key).Where(IsDoubtful).ToDictionary(column => column, SafeSign);
        var least = (1 - lossShare) * Value(plain);
        ValueList<BigInteger>? Kept(ValueList<BigInteger>? u) => u is not null && Value(u) >= least ? u : null;
        ValueList<BigInteger>? AllCancelled() => Kept(Cancelled(plain, doubtful.Keys, budget));
        ValueList<BigInteger>? WithMargin() =>
            Kept(
                Cancelled(Ray.WholeNumbers(Margin.Of(engine, columns, doubtful, draft.Multipliers, budget)), [], budget)
            );
        var exact = doubtful.Count <= FewColumns ? AllCancelled() ?? WithMargin() : WithMargin() ?? AllCancelled();
        return (Leaf(exact ?? plain), exact is not null);
    }

    private bool Reaches(int column, int sign)
    {
        var (end, bound) =
            sign > 0
                ? (draft.Box.Lower[column], Constraint.LowerBound(column))
                : (draft.Box.Upper[column], Constraint.UpperBound(column));
        return double.IsFinite(end) || isUsable(bound);
    }

    private int SafeSign(int column) => (Reaches(column, 1) ? 1 : 0) - (Reaches(column, -1) ? 1 : 0);

    private bool IsDoubtful(int column)
    {
        if (absorbers.ContainsKey(column) || (Reaches(column, 1) && Reaches(column, -1)))
        {
            return false;
        }

        Vec terms = [.. columns[column].Select(entry => entry.Value * draft.Multipliers[entry.Term])];
        return SafeSign(column) * terms.Sum() <= DoubtfulShare * terms.Sum(Math.Abs);
    }

    private Dyadic Slope(int column, ValueList<BigInteger> u) =>
        columns[column].Aggregate(default(Dyadic), (sum, entry) => sum + new Dyadic(u[entry.Term], 0) * entry.Value);

    private List<int> Stray(ValueList<BigInteger> u) =>
        [
            .. from column in columns
            where !absorbers.ContainsKey(column.Key) && !(Reaches(column.Key, 1) && Reaches(column.Key, -1))
            let sign = Slope(column.Key, u).Sign
            where sign != 0 && !Reaches(column.Key, sign)
            select column.Key,
        ];

    /// <summary>Cancels the chosen slopes, and then also any that this leaves stray.</summary>
    private ValueList<BigInteger>? Cancelled(ValueList<BigInteger> start, IEnumerable<int> first, Budget budget)
    {
        var chosen = first.Concat(Stray(start)).ToHashSet();
        for (var round = 0; round < RoundLimit; round++)
        {
            if (Cancellation.Of(columns, chosen, start, budget) is not { } corrected)
            {
                return null;
            }

            // A multiplier that was only noise may have changed its sign.
            ValueList<BigInteger> signed =
            [
                .. corrected.Select((u, term) => u.Sign == start[term].Sign || LeansOnSide(term, u) ? u : 0),
            ];
            var stray = Stray(signed);
            if (stray.Count == 0)
            {
                return signed;
            }

            if (chosen.IsSupersetOf(stray) && signed.Equals(corrected))
            {
                return null;
            }

            chosen.UnionWith(stray);
            start = [.. start.Select((u, term) => signed[term].IsZero ? 0 : u)];
        }

        return null;
    }

    /// <summary>Gives what multipliers prove for each unit of the largest, stray slopes aside.</summary>
    private double Value(ValueList<BigInteger> u)
    {
        var leaf = Leaf(u);
        var bounded = new Combination(system, leaf).Parts(draft.ExactBox()).Bounded;
        return bounded.Sign > 0 && leaf.Multipliers.Count > 0
            ? Dyadic.QuotientDown(bounded, new(leaf.Multipliers.Max(BigInteger.Abs), 0)).Floor
            : 0;
    }

    private bool LeansOnSide(int term, BigInteger u) =>
        double.IsFinite(Multipliers.Side(system, draft.Constraints[term], u.Sign));

    /// <summary>
    /// Hands each slope that no end of the box meets to a soft bound, and lists the multipliers in their lowest terms.
    /// </summary>
    private DualNode.Leaf Leaf(ValueList<BigInteger> u)
    {
        var terms = draft.Constraints.Index().ToDictionary(entry => entry.Item, entry => new Dyadic(u[entry.Index], 0));
        foreach (var column in columns.Select(column => column.Key).Where(HasSoftBound))
        {
            var slope = Slope(column, u);
            var pointedAt = slope.Sign > 0 ? Constraint.LowerBound(column) : Constraint.UpperBound(column);
            var isMet =
                slope.Sign == 0 || double.IsFinite(slope.Sign > 0 ? draft.Box.Lower[column] : draft.Box.Upper[column]);
            var bound = absorbers.TryGetValue(column, out var term) ? draft.Constraints[term] : pointedAt;
            if (!isMet && (terms.ContainsKey(bound) || isUsable(bound)))
            {
                terms[bound] = terms.GetValueOrDefault(bound) - slope;
            }
        }

        var listed = terms
            .Where(entry =>
                entry.Value.Sign != 0 && double.IsFinite(Multipliers.Side(system, entry.Key, entry.Value.Sign))
            )
            .OrderBy(entry => system.Numbering.NumberOf(entry.Key))
            .ToList();
        return new(
            [.. listed.Select(entry => system.Numbering.NumberOf(entry.Key))],
            Ray.WholeNumbers(listed.Select(entry => entry.Value))
        );
    }

    private bool HasSoftBound(int column) =>
        absorbers.ContainsKey(column)
        || isUsable(Constraint.LowerBound(column))
        || isUsable(Constraint.UpperBound(column));
}
