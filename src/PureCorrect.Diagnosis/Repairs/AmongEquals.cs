using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Isolation;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>
/// Chooses among repairs of the same cost: few rows under the absolute cost, a small change under the count, and the
/// model's own objective if that is asked for.
/// </summary>
internal sealed class AmongEquals(Oracle oracle, Effort effort)
{
    /// <summary>The choice takes at most this share of the time so far, or the given seconds.</summary>
    private const double TimeShare = 0.15;
    private const double LeastSeconds = 0.25;

    /// <summary>The count has no time to beat, and the size of its moves is what a user sees.</summary>
    private const double CountSeconds = 1.5;

    /// <summary>
    /// A multiplier within this share of its weight is at its limit, so its member may move in a cheapest repair.
    /// </summary>
    private const double LimitShare = 1e-6;

    private ElasticModel Model => oracle.Model;

    public Plan OfLeastChange(Plan plan, Vec? objective)
    {
        var held = new Question(Model.Weights) { Held = Model.Spent(plan.Point), Gap = effort.Gap };
        if (objective is not { } costs)
        {
            return plan with { Point = FewestRows(held, plan.Point) };
        }

        var optimized = Optimized(plan, held with { Objective = costs });
        return optimized.Optimization == Optimization.Reached
            ? optimized
            : optimized with
            {
                Point = FewestRows(held, optimized.Point),
            };
    }

    public Plan OfFewestRows(Plan plan, ValueList<ValueList<int>> conflicts, Vec? objective)
    {
        var first = plan with { Point = LeastMoves([.. plan.Point.Moved], plan.Point) };
        if (!first.Point.HasPoint)
        {
            return first;
        }

        var isLone = first.Point.Moved.Count() == 1 && Model.Integers.Count == 0;
        var small = first with
        {
            Point = isLone ? SmallestLoneMove(first.Point, conflicts) : SmallestMoves(first.Point, conflicts),
        };
        if (objective is not { } costs)
        {
            return small;
        }

        var held = new Question(Model.Weights)
        {
            Held = Model.Spent(small.Point),
            Gap = effort.Gap,
            Objective = costs,
        };
        var chosen = WithSameCount(held, small.Point, conflicts).Solve(oracle, small.Point, effort.Budget.Share(0.5));
        var members = chosen?.Members ?? [.. small.Point.Moved];
        var optimized = Optimized(small, held with { Prices = Only(members) });
        return optimized.Optimization == Optimization.Unfinished
            ? Optimized(small, held with { Prices = Only([.. small.Point.Moved]) })
            : optimized;
    }

    /// <summary>Moves the given members instead, if that is enough and no worse in any tier.</summary>
    public Plan Preferring(Plan plan, HashSet<int> members)
    {
        if (members.Count == 0 || !plan.Point.HasPoint)
        {
            return plan;
        }

        var other = LeastMoves(members, plan.Point);
        var isNoWorse = Enumerable
            .Range(0, Model.TierCount)
            .All(tier => Model.WeightOf(other.Moved, tier) <= Model.WeightOf(plan.Point.Moved, tier));
        return isNoWorse ? plan with { Point = other } : plan;
    }

    private Vec Only(HashSet<int> members) =>
        Model.Prices(k => members.Contains(k) ? Model.Weights[k] : double.PositiveInfinity);

    private Relaxed FewestRows(Question held, Relaxed point)
    {
        if (point.Moved.Count() <= 1)
        {
            return point;
        }

        var isPlainLp = Model.TierCount == 1 && Model.Integers.Count == 0 && point.Multipliers.Length > 0;
        bool MayMove(int k) =>
            !isPlainLp || point.Moves[k] > 0 || Math.Abs(point.Multipliers[k]) >= Model.Weights[k] * (1 - LimitShare);
        var question = held with { Prices = Only([.. Vectors.Indexes(Model.Count, MayMove)]) };
        var longest = Model.Prices(k => held.Held[Model.Tiers[k]] / Model.Weights[k]);
        var selection = new Selection(question, longest) { CountsSwitches = true };
        if (
            selection.Solve(oracle, point, effort.Beside(TimeShare, LeastSeconds)) is not var (members, x)
            || members.Count >= point.Moved.Count()
        )
        {
            return point;
        }

        var fewer = oracle.AskSharply(oracle.Pinned(held with { Prices = Only(members) }, x), effort.Grace);
        return fewer.IsOptimal ? fewer : point;
    }

    /// <summary>Moves the given members no further than they must.</summary>
    private Relaxed LeastMoves(HashSet<int> members, Relaxed known)
    {
        var question = new Question(Only(members)) { Gap = effort.Gap };
        var whole =
            Model.Integers.Count > 0 && known.HasPoint
                ? oracle.Ask(question with { IsWhole = true, Start = known }, effort.Budget.AtMost(CountSeconds))
                : known;
        var least = oracle.AskSharply(oracle.Pinned(question, (whole.HasPoint ? whole : known).X), effort.Grace);
        return least.IsOptimal ? least : known;
    }

    private Relaxed SmallestLoneMove(Relaxed known, ValueList<ValueList<int>> conflicts)
    {
        var moved = known.Moved.Single();
        var rivals = Vectors.Indexes(Model.Count, k =>
            k != moved && Model.Tiers[k] == Model.Tiers[moved] && Model.Weights[k] <= Model.Weights[moved]
        );
        var moves = new LoneMoves(
            oracle,
            Vec.Filled(Model.Count, double.PositiveInfinity),
            conflicts.Aggregate(rivals.AsEnumerable(), Enumerable.Intersect)
        );
        moves.Learn(known.Multipliers);

        var budget = effort.Budget.AtMost(CountSeconds);
        var best = (Member: moved, Move: known.Moves[moved]);
        while (
            !budget.IsSpent
            && moves.Open.Count > 0
            && moves.Open.MinBy(entry => entry.Value) is var (member, least)
            && least < best.Move * (1 - effort.Gap)
        )
        {
            var answer = moves.Try(member, budget);
            best = answer.IsOptimal && answer.Cost < best.Move ? (member, answer.Cost) : best;
        }

        return best.Member == moved ? known : LeastMoves([best.Member], known);
    }

    private Relaxed SmallestMoves(Relaxed known, ValueList<ValueList<int>> conflicts)
    {
        var question = new Question(Model.Weights) { Gap = effort.Gap };
        if (
            !known.Moved.Any()
            || WithSameCount(question, known, conflicts).Solve(oracle, known, effort.Budget.AtMost(CountSeconds))
                is not var (members, x)
        )
        {
            return known;
        }

        var other = oracle.AskSharply(oracle.Pinned(question with { Prices = Only(members) }, x), effort.Grace);
        return other.IsOptimal && other.Cost < known.Cost ? other : known;
    }

    private Selection WithSameCount(Question question, Relaxed known, ValueList<ValueList<int>> conflicts)
    {
        var total = Model.Spent(known).Sum();
        var limits = Vec.Build(Model.TierCount, tier => Model.WeightOf(known.Moved, tier));
        return new(question, Model.Prices(k => total / Model.Weights[k]))
        {
            WeightLimits = limits,
            Conflicts = conflicts,
        };
    }

    /// <summary>A repaired model that has a whole solution is unbounded exactly if its LP is.</summary>
    private Plan Optimized(Plan plan, Question question)
    {
        var root = oracle.AskSharply(question, effort.Essential);
        if (root.Answer.Outcome == Outcome.Unbounded)
        {
            return plan with { Optimization = Optimization.Unbounded };
        }

        var hasIntegers = Model.Integers.Count > 0;
        var found = hasIntegers
            ? oracle.Ask(question with { IsWhole = true, Start = plan.Point }, effort.Budget)
            : root;
        var point =
            hasIntegers && found.HasPoint ? oracle.AskSharply(oracle.Pinned(question, found.X), effort.Grace) : found;
        return plan with
        {
            Point = point.IsOptimal ? point : plan.Point,
            Optimization = found.IsOptimal && point.IsOptimal ? Optimization.Reached : Optimization.Unfinished,
        };
    }
}
