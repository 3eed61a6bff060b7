using PureCorrect.Convex;
using PureCorrect.Costs;
using PureCorrect.Interior;
using PureCorrect.Numerics;

namespace PureCorrect.Descent;

/// <summary>
/// Descent by a sequence of convex problems, which serves sparse nonconvex models and hard rows.
/// </summary>
internal static class ConvexDescent
{
    private const int StepLimit = 200;
    private const int StallLimit = 2;

    /// <summary>
    /// A row with less than this share of the cost was on its way to holding when the descent stopped.
    /// </summary>
    private const double FaintCost = 1e-11;

    /// <summary>A sweep moves x so little that the linearisation is as good as exact.</summary>
    private const double SweepTrust = 1e-3;

    /// <summary>A sweep may cost this share more, a hundredth of the default gap.</summary>
    private const double SweepRise = 1e-8;

    /// <summary>The reference is a good point, whose slope sets the size of the first step.</summary>
    public static IEnumerable<DescentState> Run(CostModel model, Vec start, Candidate reference)
    {
        var state = new DescentState(model.At(start), start);
        while (!model.IsConvex && state.Steps < StepLimit && state.Stalls < StallLimit)
        {
            state = model.Flexibility is Flexibility.RankOne rankOne
                ? PulledStep.Take(model, rankOne, state, reference)
                : GaussNewtonStep.Take(model, (Flexibility.Entrywise)model.Flexibility, state);
            yield return state;
        }
    }

    /// <summary>
    /// A descent stops while some rows are still on their way to holding. One more step with those rows made hard
    /// finishes that, so that they are not reported as changed. Hard rows need a factor, so it must not fill in.
    /// </summary>
    public static Candidate Sweep(CostModel model, Candidate point)
    {
        var rows = model.Rows;
        bool IsFaint(int i) => point.CostsAtMost(i, FaintCost);
        if (
            Vectors.Indexes(rows.Count, i => IsFaint(i) && !rows.IsNoise(i, point)).Count == 0
            || SparseSolver.FillsIn(rows)
        )
        {
            return point;
        }

        var denominators = Vec.Build(rows.Count, i => IsFaint(i) ? 0 : point.Denominators[i]);
        var hardened = point with { Denominators = denominators, SolverMultipliers = null };
        var problem = model.Flexibility is Flexibility.RankOne rankOne
            ? PulledStep.Problem(model, rankOne, denominators, point.X, model.Losses(point.Multipliers()).MaxAbs())
            : GaussNewtonStep.Problem(model, (Flexibility.Entrywise)model.Flexibility, hardened, SweepTrust);
        var end = InteriorPoint.Solve(problem).Point;
        var swept = Noise.Clear(model, model.Near(end, end.X));
        var isAsCheap = swept.Cost <= point.Cost * (1 + SweepRise);
        return isAsCheap && rows.CountBroken(swept) < rows.CountBroken(point) ? swept : point;
    }
}
