using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Isolation;

/// <summary>
/// The members that can each mend a model alone. Such a member is in every conflict, and each set of multipliers says
/// how far it must move at least, so most are ruled out without a solve.
/// </summary>
internal sealed class LoneMoves
{
    private readonly Oracle oracle;
    private readonly Vec prices;
    private readonly Dictionary<int, double> leastMoves;

    /// <summary>
    /// Initializes a new instance of the <see cref="LoneMoves"/> class. The prices hold or drop each member.
    /// </summary>
    public LoneMoves(Oracle oracle, Vec prices, IEnumerable<int> candidates)
    {
        this.oracle = oracle;
        this.prices = prices;
        leastMoves = candidates.ToDictionary(k => k, _ => 0.0);
    }

    /// <summary>
    /// Gets the candidates that are not ruled out, each with a move that it cannot do with less than.
    /// </summary>
    public IReadOnlyDictionary<int, double> Open => leastMoves;

    /// <summary>Learns from multipliers that show the held members to conflict.</summary>
    public void Learn(Vec multipliers)
    {
        var gain = multipliers.Length == 0 ? 0 : Gain(oracle.Model, multipliers);
        foreach (var k in gain > 0 ? leastMoves.Keys.ToList() : [])
        {
            if (multipliers[k] == 0)
            {
                leastMoves.Remove(k);
            }
            else
            {
                leastMoves[k] = Math.Max(leastMoves[k], gain / Math.Abs(multipliers[k]));
            }
        }
    }

    /// <summary>Gives the least move of one candidate alone, with fractions allowed.</summary>
    public Relaxed Try(int member, Budget budget)
    {
        var answer = oracle.Ask(new(prices.With(member, 1)) { WantsRay = true }, budget);
        Learn(answer.Multipliers);
        leastMoves.Remove(member);
        return answer;
    }

    /// <summary>
    /// Gives the least of sum u_i (a_i.x - side_i) within the bounds, leaving out the rounding that points at none.
    /// </summary>
    public static double Gain(ElasticModel model, Vec u)
    {
        var slopes = model.Rows.Matrix.AccurateTransposeTimes(u);
        double Least(int j) =>
            (slopes[j] > 0 ? model.Box.Lower[j] : model.Box.Upper[j]) is var end && double.IsFinite(end)
                ? slopes[j] * end
                : 0;
        return Vectors.Sum(slopes.Length, Least)
            - Vectors.Sum(u.Length, k => u[k] == 0 ? 0 : u[k] * model.Rows.Side(k, u[k]));
    }
}
