using PureCorrect.Diagnosis.Elastic;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>
/// An elastic problem with a binary indicator for each member, which must be 1 for it to move. A known repair's cost
/// limits every move, so no big M has to be guessed.
/// </summary>
internal sealed record IndicatorProblem(ElasticProblem Problem, Vec LongestMoves)
{
    /// <summary>Breaking a tie is a lesser aim, so its search stays small.</summary>
    private const int NodeLimit = 500;

    /// <summary>The longest moves get this much room, so that rounding cannot cut off the known repair.</summary>
    private const double Room = 1.001;

    /// <summary>
    /// Gets a value indicating whether the number of moves is minimised, and not the problem's own cost.
    /// </summary>
    public bool MinimisesCount { get; init; }

    /// <summary>Gets a limit on the weight of the members that move in each tier.</summary>
    public Vec WeightLimits { get; init; } = [];

    /// <summary>Gets sets of members of which one must move.</summary>
    public ValueList<ValueList<int>> Cores { get; init; } = [];

    /// <summary>
    /// Gives the members to move and the point that goes with them, starting from a known repair; or null.
    /// </summary>
    public (ValueList<int> Members, Vec X)? Solve(ElasticModel model, ElasticSolution known, Solver solver)
    {
        var posed = model.Pose(Problem with { IsWhole = true });
        if (solver.WorkLeft < 2 * WorkUnits.Start(posed with { Integers = [0] }, isWarm: false))
        {
            return null;
        }

        var builder = ProgramBuilder.From(
            MinimisesCount ? posed with { Costs = Vec.Zeros(posed.Costs.Length) } : posed
        );
        var candidates = Vectors.Indexes(model.Count, k => double.IsFinite(Problem.Prices[k]));
        var indicators = candidates.ToDictionary(k => k, _ => builder.AddBinary(MinimisesCount ? 1 : 0));
        AddRows(builder, model, indicators);
        var start = Vec.Join(
            known.EnginePoint[..posed.Costs.Length],
            [.. candidates.Select(k => known.Moves[k] > 0 ? 1.0 : 0)]
        );
        var answer = solver.Solve(builder.Build() with { Start = start, NodeLimit = NodeLimit, Gap = Problem.Gap });
        return answer is Answer.Feasible { X: var point }
            ? (
                [.. candidates.Where(k => point[indicators[k]] > 0.5)],
                model.Read(Problem, answer, solver.Engine.Tolerance).X
            )
            : null;
    }

    private void AddRows(ProgramBuilder builder, ElasticModel model, Dictionary<int, int> indicators)
    {
        var moveColumns = model.MoveColumns();
        foreach (var (k, indicator) in indicators)
        {
            var longest = Room * LongestMoves[k] * model.Scaling.RowFactors[k];
            builder.AddRow(
                double.NegativeInfinity,
                0,
                [(indicator, -longest), .. moveColumns[k].Select(column => (column, 1.0))]
            );
        }

        foreach (var (tier, limit) in WeightLimits.Index())
        {
            var members = indicators.Keys.Where(k => model.Tiers[k] == tier);
            builder.AddRow(double.NegativeInfinity, limit, members.Select(k => (indicators[k], model.Weights[k])));
        }

        foreach (var core in Cores)
        {
            builder.AddRow(
                1,
                double.PositiveInfinity,
                core.Where(indicators.ContainsKey).Select(k => (indicators[k], 1.0))
            );
        }
    }
}
