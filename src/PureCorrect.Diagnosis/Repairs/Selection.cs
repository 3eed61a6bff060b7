using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>
/// An elastic question with a switch on each member, which must be on for it to move. A known repair's cost limits
/// every move, so no big M has to be guessed.
/// </summary>
internal sealed record Selection(Question Question, Vec LongestMoves)
{
    /// <summary>The choice among equals is a lesser aim, so its search stays small.</summary>
    private const int NodeLimit = 500;

    /// <summary>The longest moves get this much room, so that rounding cannot cut off the known repair.</summary>
    private const double Room = 1.001;

    /// <summary>
    /// Gets a value indicating whether the number of switches is minimised, in place of the question's own aim.
    /// </summary>
    public bool CountsSwitches { get; init; }

    /// <summary>Gets a limit on the weight of each tier's switches.</summary>
    public Vec WeightLimits { get; init; } = [];

    /// <summary>Gets sets of members of which one must move.</summary>
    public ValueList<ValueList<int>> Conflicts { get; init; } = [];

    /// <summary>
    /// Gives the members to move and the point that goes with them, starting from a known repair; or null.
    /// </summary>
    public (HashSet<int> Members, Vec X)? Solve(Oracle oracle, Relaxed known, Budget budget)
    {
        var model = oracle.Model;
        var posed = model.Pose(Question with { IsWhole = true });
        var builder = ProgramBuilder.From(
            CountsSwitches ? posed with { Costs = Vec.Zeros(posed.Costs.Length) } : posed
        );
        var candidates = Vectors.Indexes(model.Count, k => double.IsFinite(Question.Prices[k]));
        var switches = candidates.ToDictionary(k => k, _ => builder.AddBinary(CountsSwitches ? 1 : 0));
        var moveColumns = model.MoveColumns();
        foreach (var k in candidates)
        {
            var longest = Room * LongestMoves[k] * model.Scaling.RowFactors[k];
            builder.AddRow(
                double.NegativeInfinity,
                0,
                [(switches[k], -longest), .. moveColumns[k].Select(column => (column, 1.0))]
            );
        }

        foreach (var (tier, limit) in WeightLimits.Index())
        {
            builder.AddRow(
                double.NegativeInfinity,
                limit,
                candidates.Where(k => model.Tiers[k] == tier).Select(k => (switches[k], model.Weights[k]))
            );
        }

        foreach (var conflict in Conflicts)
        {
            builder.AddRow(
                1,
                double.PositiveInfinity,
                conflict.Where(switches.ContainsKey).Select(k => (switches[k], 1.0))
            );
        }

        var start = Vec.Join(
            known.Answer.X[..posed.Costs.Length],
            [.. candidates.Select(k => known.Moves[k] > 0 ? 1.0 : 0)]
        );
        var answer = oracle.Spare.Solve(
            builder.Build() with
            {
                Start = start,
                NodeLimit = NodeLimit,
                Gap = Question.Gap,
            },
            budget
        );
        return answer.HasPoint
            ? ([.. candidates.Where(k => answer.X[switches[k]] > 0.5)], model.Read(Question, answer).X)
            : null;
    }
}
