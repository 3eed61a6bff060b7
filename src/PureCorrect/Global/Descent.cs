using PureCorrect.Convex;

namespace PureCorrect.Global;

/// <summary>Local descent from many starts.</summary>
internal static class Descent
{
    /// <summary>Gives the best point so far and the work so far, after each step worth reporting.</summary>
    public static IEnumerable<(Candidate Best, long Work)> Run(CostModel model, Candidate incumbent, IEnumerable<Func<double[], double[]>> starts)
    {
        var (best, work) = (incumbent, 0L);
        foreach (var start in starts)
        {
            foreach (var (point, spent) in From(model, start(best.X), best))
            {
                // A later start must win by more than rounding, so that ties go to the first.
                (best, work) = (point.Cost < best.Cost * (1 - 1e-13) ? point : best, work + spent);
                yield return (best, work);
            }
        }
    }

    private static IEnumerable<(Candidate Point, long Work)> From(CostModel model, double[] start, Candidate best)
    {
        if (DenseNewton.Suits(model))
        {
            var end = DenseNewton.Minimise(model, start);
            yield return (end.Point, end.Work);
            yield break;
        }

        var previous = double.PositiveInfinity;
        foreach (var state in ConvexDescent.Run(model, start, best))
        {
            yield return (state.Point, state.Work);

            // A run whose gains are small beside its distance from the best will not catch up.
            if (state.Steps > 3 && state.Point.Cost > best.Cost && 30 * (previous - state.Point.Cost) < state.Point.Cost - best.Cost) yield break;
            previous = state.Point.Cost;
        }
    }
}
