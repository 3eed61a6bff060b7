using PureCorrect.Convex;
using PureCorrect.Numerics;

namespace PureCorrect.Global;

/// <summary>Local descent from many starts.</summary>
internal static class Descent
{
    private const int CollapseLimit = 4;

    /// <summary>Gives the best point so far and the work so far, after each step worth reporting.</summary>
    public static IEnumerable<(Candidate Best, long Work)> Run(
        CostModel model,
        Candidate incumbent,
        IEnumerable<Func<double[], double[]>> starts
    )
    {
        var (best, work) = (incumbent, 0L);
        foreach (var start in starts)
        {
            foreach (var (point, spent) in ThenCollapsed(model, start(best.X), best))
            {
                // A later start must win by more than rounding, so that ties go to the first.
                (best, work) = (point.Cost < best.Cost * (1 - 1e-13) ? point : best, work + spent);
                yield return (best, work);
            }
        }
    }

    /// <summary>
    /// A row whose side may not move costs the same however small its variables are, and nothing once they are zero.
    /// No slope leads there, so the costliest such row's variables are set to zero on trial.
    /// </summary>
    private static IEnumerable<(Candidate Point, long Work)> ThenCollapsed(
        CostModel model,
        double[] start,
        Candidate best
    )
    {
        for (var round = 0; round < CollapseLimit; round++)
        {
            Candidate? end = null;
            foreach (var step in From(model, start, best))
            {
                yield return (end = step.Point, step.Work);
            }

            if (model.Flexibilities is null || end is null || Collapsed(model, end) is not { } domain)
            {
                yield break;
            }

            (model, start, best) = (model with { Domain = domain }, domain.Project(end.X), best.Or(end));
            if (!DenseNewton.Suits(model) && model.At(start).Cost > 2 * end.Cost)
            {
                yield break;
            }
        }
    }

    private static Domain? Collapsed(CostModel model, Candidate point)
    {
        var (rows, domain) = (model.Rows, model.Domain);
        int[] Support(int row) => [.. rows.Matrix.Row(row).Columns.ToArray().Where(j => rows.Matrix[row, j] != 0)];
        var row = Vectors
            .Indexes(rows.Count, i =>
                model.Beta[i] == 0 && point.Denominators[i] > 0 && !rows.IsNoise(i, point.Violations[i], point.X)
            )
            .OrderByDescending(i => point.Violations[i] * point.Violations[i] / point.Denominators[i])
            .FirstOrDefault(i => Support(i).All(j => domain.Lower[j] <= 0 && domain.Upper[j] >= 0), -1);
        if (row < 0)
        {
            return null;
        }

        double[] lower = [.. domain.Lower],
            upper = [.. domain.Upper];
        foreach (var j in Support(row))
        {
            (lower[j], upper[j]) = (0, 0);
        }

        return new(lower, upper, domain.Gamma);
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
            if (
                state.Steps > 3
                && state.Point.Cost > best.Cost
                && 30 * (previous - state.Point.Cost) < state.Point.Cost - best.Cost
            )
            {
                yield break;
            }

            previous = state.Point.Cost;
        }
    }
}
