using PureCorrect.Diagnosis.Elastic;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>A moment of the search for the fewest members of one tier.</summary>
/// <param name="Model">The elastic model.</param>
/// <param name="Held">The weight that moves in each tier above, which may not grow.</param>
/// <param name="Best">The best repair so far.</param>
/// <param name="Cores">The conflicts found so far.</param>
internal sealed record CountState(ElasticModel Model, Vec Held, ElasticSolution Best, ValueList<Core> Cores)
{
    /// <summary>Weights that add up to within this share of each other are equal.</summary>
    private const double SumRounding = 1e-9;

    public int Tier => Held.Length;

    /// <summary>Gets the weight of the lightest set that hits all cores.</summary>
    public double Lower { get; init; }

    public double Upper => Model.WeightOf(Best.Moved, Tier);

    public bool IsClosed(double gap) => Lower >= Upper * (1 - Math.Max(SumRounding, gap));

    /// <summary>An equal repair replaces the best one too, so that the search can drift across level ground.</summary>
    public CountState Offered(ElasticSolution solution)
    {
        var keepsTiersAbove = Enumerable
            .Range(0, Tier)
            .All(above => Model.WeightOf(solution.Moved, above) <= Held[above] * (1 + SumRounding));
        return keepsTiersAbove && Model.WeightOf(solution.Moved, Tier) <= Upper ? this with { Best = solution } : this;
    }
}
