using LanguageExt;
using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Isolation;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>
/// Finds some repair, or the reason why there is none. Root is the answer with fractions allowed, and Point the one to
/// go on from.
/// </summary>
internal sealed record FirstRepair(Relaxed Root, Relaxed Whole, Relaxed Point)
{
    public static Either<SolverError, FirstRepair> Of(
        Oracle oracle,
        Question question,
        Effort effort,
        Budget wholeBudget
    )
    {
        var model = oracle.Model;
        if (model.EmptyBounds() is { } crossed)
        {
            return new SolverError.HardConflict(crossed);
        }

        var root = oracle.Ask(question, effort.Essential);
        if (root.IsInfeasible)
        {
            return FractionalConflict(oracle, effort.Grace);
        }

        var hasIntegers = model.Integers.Count > 0;
        var whole = hasIntegers ? oracle.Ask(question with { IsWhole = true }, wholeBudget) : root;
        if (whole.IsInfeasible)
        {
            return WholeConflict(oracle, effort.Grace);
        }

        var point = hasIntegers
            ? oracle.Polished(question, whole, effort.Grace)
            : oracle.Sharpened(question, root, effort.Grace);
        return (point.HasPoint ? point : Guess(oracle, root)) is { } found
            ? new FirstRepair(root, whole, found)
            : new SolverError.NumericalFailure(
                effort.Budget.IsSpent ? "the time was up before any repair was found" : "the engine found no repair"
            );
    }

    /// <summary>Any point that meets the protected rows gives a repair, however poor.</summary>
    private static Relaxed? Guess(Oracle oracle, Relaxed root)
    {
        var model = oracle.Model;
        var x = oracle.Inside(root.HasPoint ? root.X : model.Box.Shortest);
        var violations = model.Rows.Violations(x);
        var moves = Vec.Build(model.Count, k =>
            model.Rows.IsTolerated(k, violations[k], x, 0) ? 0 : Math.Abs(violations[k])
        );
        var guess = new Relaxed(Answer.None, x, moves, []) { Cost = double.PositiveInfinity, Bound = 0 };
        return guess.Moved.All(k => model.Tiers[k] >= 0) ? guess : null;
    }

    private static SolverError FractionalConflict(Oracle oracle, Budget budget)
    {
        var model = oracle.Model;
        var answer = oracle.Ask(new(Vec.Build(model.Count, k => model.Tiers[k] < 0 ? model.EvenPrices[k] : 0)), budget);
        return answer.IsOptimal && !answer.IsFree
            ? new SolverError.HardConflict(
                FractionalClash.Of(oracle, answer.Multipliers, _ => 1, budget).ToConflict(model.Members)
            )
            : new SolverError.NumericalFailure("the protected rows conflict too faintly to tell from rounding");
    }

    private static SolverError.HardConflict WholeConflict(Oracle oracle, Budget budget)
    {
        var model = oracle.Model;
        var clash = WholeClash.Of(oracle, Vectors.Indexes(model.Count, k => model.Tiers[k] < 0), budget.Share(0.5));
        return new(WholeClash.WithBounds(oracle, clash, budget).ToConflict(model.Members));
    }
}
