using PureCorrect.Costs;
using PureCorrect.Newton;
using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// Projected gradient steps with the lengths of Barzilai and Borwein (1988), for a large dense convex model whose
/// ball binds. If it is well conditioned they end before Newton's method has built two Hessians, and if not, a few of
/// them show it. Inside the ball a proof needs twice the digits, which Newton's method gets sooner.
/// </summary>
internal static class SpectralGradient
{
    /// <summary>From this many columns on, Newton's method takes the time of twenty steps or more.</summary>
    private const int LeastSize = 250;

    /// <summary>With fewer rows for each column, even a random matrix is too ill-conditioned.</summary>
    private const int LeastRowsPerColumn = 8;

    /// <summary>On average each step must be this share of the one before. One may be this much longer.</summary>
    private const double Pace = 0.5;
    private const double Leeway = 4;

    /// <summary>A step below this share of x leaves x right to the six digits that a report shows.</summary>
    private const double SettledShare = 1e-6;

    /// <summary>At that pace, nothing but rounding is left after so many steps.</summary>
    private const int StepLimit = 50;

    public static bool Suits(CostModel model) =>
        model.Domain.HasBall
        && model.Size >= LeastSize
        && model.Rows.Count >= LeastRowsPerColumn * model.Size
        && DenseNewton.Suits(model);

    /// <summary>Gives the settled solutions, while the steps keep their pace on the sphere.</summary>
    public static IEnumerable<ConvexSolution> Run(CostModel model)
    {
        var current = Iterate.At(model, model.Domain.Shortest);
        var length = current.Point.Cost / current.Gradient.SquaredNorm();
        var longestStep = double.PositiveInfinity;
        for (var steps = 1; steps <= StepLimit && length > 0 && double.IsFinite(length); steps++)
        {
            Processor.Current.Cancellation.ThrowIfCancellationRequested();
            var x = model.Domain.Project(current.Point.X.Plus(-length, current.Gradient));
            var step = x.Minus(current.Point.X);
            if (!(step.Norm() <= longestStep) || (steps > 1 && !model.Domain.OnSphere(x)))
            {
                yield break;
            }

            // The first length is a guess, so the pace is taken from the second step.
            longestStep = steps == 2 ? Leeway * Pace * step.Norm() : Pace * longestStep;
            var next = Iterate.At(model, x);
            length = step.SquaredNorm() / step.Dot(next.Gradient.Minus(current.Gradient));
            current = next;
            if (step.Norm() <= SettledShare * x.Norm())
            {
                yield return current.ToSolution(model, steps);
            }
        }
    }

    private sealed record Iterate(Candidate Point, Vec Slopes, Vec Gradient)
    {
        public static Iterate At(CostModel model, Vec x)
        {
            var (lower, upper, beta) = (model.Rows.Lower, model.Rows.Upper, model.Beta);
            var (activities, slopes) = model.Rows.Matrix.ThereAndBack(x, (i, activity) =>
                Vectors.Excess(activity, lower[i], upper[i]) / beta[i]
            );
            var point = model.At(x, model.Rows.Excess(activities));
            return new(point, slopes, slopes.Plus(model.Rho, x));
        }

        public ConvexSolution ToSolution(CostModel model, int steps)
        {
            var u = Point.Multipliers();
            var best = Lagrangian.Of(model, u, Slopes).Best(model.Domain.Extent());
            var work = (long)steps * model.Rows.Matrix.Values.Length / 2;
            return new(Point, u, best.Bound, work) { BallMultiplier = model.Domain.BallMultiplier(Point.X, Gradient) };
        }
    }
}
