using PureCorrect.Convex;
using PureCorrect.Costs;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Elasticity;

/// <summary>
/// The engine's presolve can do nothing with rows that may give way, which makes a tall model's first solve slow. Least
/// squares shows the few that are likely to move. With all others held the solve is fast, and leaves a good basis.
/// </summary>
internal static class HeadStart
{
    /// <summary>From this many members on, least squares takes far less time than the simplex method.</summary>
    private const int ManyMembers = 10_000;

    /// <summary>This share of the members stays free to move.</summary>
    private const double MovableShare = 0.02;

    public static bool Suits(ElasticModel model, Question question) =>
        model.Count >= ManyMembers && question is { IsWhole: false, WantsRay: false, Objective: null };

    /// <summary>Gives the question with all members held but those that press hardest for their price.</summary>
    public static Question Narrowed(ElasticModel model, Question question, Budget budget)
    {
        var prices = question.Prices;
        var priced = Vectors.Indexes(model.Count, k => prices[k] > 0);
        var denominators = prices.Pick(priced).Map(price => 1 / (price * price));
        var squares = new CostModel(model.Rows.Select(priced), question.Box ?? model.Box, denominators, 0);
        if (ConvexSolver.Run(squares).TakeWhile(_ => !budget.IsSpent).LastOrDefault() is not { } solution)
        {
            return question;
        }

        var held = Enumerable
            .Range(0, priced.Count)
            .OrderByDescending(at => Math.Abs(solution.Multipliers[at]) / prices[priced[at]])
            .Skip((int)(MovableShare * priced.Count))
            .Select(at => priced[at])
            .ToHashSet();
        return question with
        {
            Prices = Vec.Build(model.Count, k => held.Contains(k) ? double.PositiveInfinity : prices[k]),
        };
    }
}
