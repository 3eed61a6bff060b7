using PureCorrect.Diagnosis.Elastic;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>
/// Heuristics that drop few of one tier's members so that the rest can hold, with fractions allowed. Lower tiers are
/// free to move.
/// </summary>
internal sealed record MaximumFeasibleSubsystem(ElasticModel Model, int Tier)
{
    /// <summary>Prices are perturbed by up to this natural logarithm.</summary>
    private const double Perturbation = 2;

    /// <summary>Each reweighting skips none, one or two of the softest rounds, in turn.</summary>
    private const int DepthCount = 3;

    /// <summary>
    /// A member that holds is priced as if it had moved by these shares of the typical move, in turn.
    /// </summary>
    private static readonly ValueList<double> Softenings = [1, 0.5, 0.25, 0.1, 0.03, 0.01];

    /// <summary>
    /// Gives the problem in which the tier's other members give way at their price, and those above do not.
    /// </summary>
    public ElasticProblem Without(IEnumerable<int> members)
    {
        var dropped = members.ToHashSet();
        double Price(int k) =>
            Model.Tiers[k].CompareTo(Tier) switch
            {
                _ when dropped.Contains(k) => 0,
                < 0 => double.PositiveInfinity,
                0 => Model.EvenPrices[k] * Model.Weights[k],
                _ => 0,
            };

        return new(Model.Prices(Price));
    }

    /// <summary>
    /// Drops further members one by one, until the rest holds or they reach a weight. Each time it tries several, and
    /// takes the one that lowers the elastic cost most for its weight (Chinneck, 2001).
    /// </summary>
    public (ValueList<int> Dropped, ElasticSolution Solution) DropUntilFeasible(
        (ValueList<int> Dropped, ElasticSolution Solution) start,
        int tries,
        double weightLimit,
        Solver solver
    )
    {
        var (dropped, solution) = start;
        while (
            solution.ShowsConflict
            && Model.WeightOf(dropped, Tier) < weightLimit
            && BestDrop(dropped, solution, tries, solver) is var (member, next)
        )
        {
            (dropped, solution) = ([.. dropped, member], next);
        }

        return (dropped, solution);
    }

    /// <summary>Lists the tier's moved members, the nearest to holding first.</summary>
    public IEnumerable<int> NearestToHolding(ElasticSolution solution) =>
        solution.Moved.Where(k => Model.Tiers[k] == Tier).OrderBy(k => solution.Moves[k] * Model.EvenPrices[k]);

    /// <summary>Puts back each dropped member of the tier that the rest has room for.</summary>
    public ElasticSolution PutBack(ElasticSolution solution, Solver solver) =>
        NearestToHolding(solution)
            .TakeWhile(_ => !solver.IsSpent)
            .Aggregate(solution, (best, k) =>
                best.Moves[k] > 0
                && Model.Solve(Without(best.Moved.Except([k])), solver) is { CostsNothing: true } fewer
                    ? fewer
                    : best
            );

    /// <summary>
    /// Gives solutions that move few members, by pricing each at the inverse of its last move, ever more sharply. The
    /// seed perturbs the prices first, so that each call explores another neighbourhood.
    /// </summary>
    public IEnumerable<ElasticSolution> Reweighted(ElasticSolution start, int seed, Solver solver)
    {
        var prices = Without(start.Moved.Where(k => Model.Tiers[k] < Tier)).Prices;
        var solution = start;
        foreach (var (round, softening) in Softenings.Skip(seed % DepthCount).Index())
        {
            var moves = solution.Moves.Times(Model.EvenPrices);
            var sizes = NearestToHolding(solution).Select(k => moves[k]).ToList();
            if (sizes.Count == 0)
            {
                yield break;
            }

            var floor = softening * sizes[sizes.Count / 2];
            var noise = round == 0 && seed > 0 ? Perturbation : 0;
            double Price(int k) => prices[k] * floor / (floor + moves[k]) * Math.Exp(noise * Vectors.Hash(seed, k));
            solution = Model.Solve(new(Vec.Build(Model.Count, Price)), solver);
            if (!solution.IsOptimal)
            {
                yield break;
            }

            yield return solution;
        }
    }

    private (int Member, ElasticSolution Solution)? BestDrop(
        ValueList<int> dropped,
        ElasticSolution solution,
        int tries,
        Solver solver
    )
    {
        var pressed = solution.Support.Where(k => Model.Tiers[k] == Tier).ToLookup(k => solution.Moves[k] > 0);
        double Pressure(int k) => Math.Abs(solution.Multipliers[k]) / Model.Weights[k];
        var moved = pressed[true].OrderByDescending(k => Pressure(k) * solution.Moves[k]);
        var tight = pressed[false].OrderByDescending(k => Pressure(k) / Model.EvenPrices[k]);
        var best = default((int Member, ElasticSolution Solution, double Gain)?);
        foreach (var k in moved.Take(tries).Concat(tight.Take(tries - 1)))
        {
            var trial = Model.Solve(Without(dropped.Append(k)), solver);
            var gain = (solution.Cost - trial.Cost) / Model.Weights[k];
            best = trial.IsOptimal && !(best?.Gain >= gain) ? (k, trial, gain) : best;
            if (best?.Solution.CostsNothing == true)
            {
                break;
            }
        }

        return best is var (member, next, _) ? (member, next) : null;
    }
}
