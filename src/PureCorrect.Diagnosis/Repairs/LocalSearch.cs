using PureCorrect.Diagnosis.Elastic;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>
/// Improves the count of a repair in fractions where no bound will close the gap. It solves reweighted LPs, and when
/// those stall, rebuilds a random part of the repair.
/// </summary>
internal static class LocalSearch
{
    /// <summary>Putting members back is slow, so it is tried only on a repair within this factor of the best.</summary>
    private const double NearBest = 1.02;

    /// <summary>After this many rounds of reweighting without a gain, one in every few rebuilds instead.</summary>
    private const int RoundsToStall = 20;
    private const int RebuildEvery = 4;

    private const int RebuildTries = 2;

    /// <summary>Rebuilds keep these shares of the repair in turn. With much more they only find it again.</summary>
    private static readonly ValueList<double> KeptShares = [0.1, 0.4];

    public static CountState Run(CountState state, Solver solver)
    {
        var heuristic = new MaximumFeasibleSubsystem(state.Model, state.Tier);
        double Weight(ElasticSolution solution) => state.Model.WeightOf(solution.Moved, state.Tier);
        var lastGain = 0;
        for (var seed = 0; !state.IsClosed(solver.Gap) && state.Best.HasPoint && !solver.IsSpent; seed++)
        {
            var (before, near) = (state.Upper, NearBest * state.Upper + 1);
            var rebuilds = seed - lastGain >= RoundsToStall && seed % RebuildEvery == 0;
            var found = rebuilds
                ? Rebuilt(heuristic, state.Best, seed, near, solver)
                : heuristic.Reweighted(state.Best, seed, solver).MinBy(Weight);
            state = found is null
                ? state
                : state.Offered(Weight(found) <= near ? heuristic.PutBack(found, solver) : found);
            solver.Report(state.Upper, state.Lower);
            lastGain = state.Upper < before ? seed : lastGain;
        }

        return state;
    }

    private static ElasticSolution? Rebuilt(
        MaximumFeasibleSubsystem heuristic,
        ElasticSolution best,
        int seed,
        double weightLimit,
        Solver solver
    )
    {
        var share = KeptShares[seed / RebuildEvery % KeptShares.Count];
        ValueList<int> kept =
        [
            .. best.Moved.Where(k =>
                heuristic.Model.Tiers[k] < heuristic.Tier || (1 + Vectors.Hash(seed, k)) / 2 < share
            ),
        ];
        var first = heuristic.Model.Solve(heuristic.Without(kept), solver);
        var (_, solution) = heuristic.DropUntilFeasible((kept, first), RebuildTries, weightLimit, solver);
        return solution.CostsNothing ? solution : null;
    }
}
