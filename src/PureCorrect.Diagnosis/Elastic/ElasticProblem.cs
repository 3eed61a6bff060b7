using PureCorrect.Costs;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Elastic;

/// <summary>
/// A problem on an elastic model: the least priced sum of moves, given the price of moving each member by one unit.
/// Infinity holds a member, and 0 drops it.
/// </summary>
internal sealed record ElasticProblem(Vec Prices)
{
    public bool IsWhole { get; init; }

    /// <summary>Gets other bounds for the variables than the hard ones.</summary>
    public Domain? Box { get; init; }

    /// <summary>Gets limits on the weighted moves of the first few tiers.</summary>
    public Vec Held { get; init; } = [];

    /// <summary>
    /// Gets costs of the variables that take the place of the prices, which then only say what may move.
    /// </summary>
    public Vec? Objective { get; init; }

    public double Gap { get; init; }

    public bool WantsRay { get; init; }

    public ElasticSolution? Start { get; init; }

    /// <summary>Gets what is told the cost and the bound of a search for whole numbers as it goes.</summary>
    public Action<double, double>? Watcher { get; init; }
}
