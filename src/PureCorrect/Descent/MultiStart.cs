using PureCorrect.Costs;
using PureCorrect.Model;
using PureCorrect.Newton;
using PureCorrect.Numerics;

namespace PureCorrect.Descent;

/// <summary>Local descent from many starts.</summary>
internal static class MultiStart
{
    private const int CollapseLimit = 4;

    /// <summary>A sparse descent gets this many steps to show its pace.</summary>
    private const int TrialSteps = 3;

    /// <summary>
    /// One that would need more steps than this to catch up with the best, at its present pace, is dropped.
    /// </summary>
    private const int CatchUpSteps = 30;

    /// <summary>Descends from one start, and gives the better of its end and the incumbent.</summary>
    public static (Candidate Best, long Work) From(CostModel model, Candidate incumbent, Vec start) =>
        Run(model, incumbent, [_ => model.Domain.Project(start)]).Last();

    /// <summary>Gives the best point so far and the work so far, after each step worth reporting.</summary>
    public static IEnumerable<(Candidate Best, long Work)> Run(
        CostModel model,
        Candidate incumbent,
        IEnumerable<Func<Vec, Vec>> starts
    )
    {
        var (best, work) = (incumbent, 0L);
        foreach (var start in starts)
        {
            foreach (var (point, spent) in ThenCollapsed(model, start(best.X), best))
            {
                // A later start must win by more than rounding, so that ties go to the first.
                best = point.Cost < best.Cost * (1 - Precision.SumNoise) ? point : best;
                work += spent;
                yield return (best, work);
            }
        }
    }

    /// <summary>
    /// A row whose side may not move costs the same however small its variables are, and nothing once they are zero. No
    /// slope leads there, so the costliest such row's variables are set to zero on trial.
    /// </summary>
    private static IEnumerable<(Candidate Point, long Work)> ThenCollapsed(CostModel model, Vec start, Candidate best)
    {
        for (var round = 0; round < CollapseLimit; round++)
        {
            Candidate? end = null;
            foreach (var step in Descend(model, start, best))
            {
                end = step.Point;
                yield return step;
            }

            if (
                model.Flexibility is not Flexibility.Entrywise
                || end is null
                || Collapsed(model, end) is not { } domain
            )
            {
                yield break;
            }

            model = model with { Domain = domain };
            start = domain.Project(end.X);
            best = best.Or(end);
            var isDearToTry = !DenseNewton.Suits(model) && model.At(start).Cost > 2 * end.Cost;
            if (isDearToTry)
            {
                yield break;
            }
        }
    }

    private static Domain? Collapsed(CostModel model, Candidate point)
    {
        var (rows, domain) = (model.Rows, model.Domain);
        var support = Vectors
            .Indexes(rows.Count, i => model.Beta[i] == 0 && point.Denominators[i] > 0 && !rows.IsNoise(i, point))
            .OrderByDescending(point.RowCost)
            .Select(i => Support(rows.Matrix, i))
            .FirstOrDefault(columns => columns.All(domain.AllowsZero));
        Vec Pinned(Vec bounds) => Vec.Build(bounds.Length, j => support.Contains(j) ? 0 : bounds[j]);
        return support is null ? null : new(Pinned(domain.Lower), Pinned(domain.Upper), domain.Gamma);
    }

    private static HashSet<int> Support(ConstraintMatrix matrix, int row) =>
        [.. matrix.Row(row).Columns.ToArray().Where(j => matrix[row, j] != 0)];

    private static IEnumerable<(Candidate Point, long Work)> Descend(CostModel model, Vec start, Candidate best)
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

            var lag = state.Point.Cost - best.Cost;
            var isHopeless = lag > 0 && CatchUpSteps * (previous - state.Point.Cost) < lag;
            if (state.Steps > TrialSteps && isHopeless)
            {
                yield break;
            }

            previous = state.Point.Cost;
        }
    }
}
