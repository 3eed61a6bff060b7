using PureCorrect.Convex;
using PureCorrect.Global;
using PureCorrect.Numerics;

namespace PureCorrect.Stages;

/// <summary>
/// The first stage: chooses gamma if the caller did not, and solves the convex problem (7). That settles consistent
/// systems, changes of the right-hand side alone, and every case in which the ball binds.
/// </summary>
internal static class Relaxation
{
    /// <summary>
    /// Among equally cheap repairs a short x is the more useful, and worth a second solve if the first took no more
    /// than this.
    /// </summary>
    private const long CheapWork = 30_000_000;

    public static IEnumerable<SolverState> Run(Admission admitted)
    {
        var (model, given) = (admitted.Model, admitted.Problem.Settings.Gamma);
        ConvexSolution? solution = null;
        var gamma = given ?? 0;
        if (given is null)
        {
            var plain = model.WithFixedDenominators(
                model.SharesDenominator ? model.Beta : model.Denominators(Vectors.Filled(model.Size, 1))
            ) with
            {
                Rho = 0,
            };
            foreach (var step in ConvexSolver.Run(plain))
            {
                if (solution is not null)
                {
                    yield return State(
                        admitted,
                        DefaultGamma(solution.Point.X.SquaredNorm() + admitted.Feasible.SquaredNorm()),
                        solution.Point
                    );
                }

                solution = step;
            }

            gamma = DefaultGamma(
                Math.Max(ShortestPoint.SquaredNorm(plain, solution!), admitted.Feasible.SquaredNorm())
            );
        }

        // Every denominator is taken at its largest, or where rows differ in that, at a typical size.
        var squares = double.IsInfinity(gamma)
            ? 1
            : gamma / Math.Max(1, model.Flexibilities is null ? model.Mask.SquaredNorm() : model.Size);
        var relaxed = model
            .WithFixedDenominators(model.Denominators(Vectors.Filled(model.Size, squares)))
            .WithGamma(gamma);
        if (solution is not null)
        {
            solution = ConvexSolver.Rebound(
                relaxed,
                solution with
                {
                    Multipliers = solution.Multipliers.Times(
                        model.IsConvex ? 1 : 1 / (1 + squares * model.Mask.SquaredNorm())
                    ),
                }
            );
        }

        if (solution is null || !ConvexSolver.IsClosed(relaxed, solution))
        {
            var earlier = solution;
            foreach (var step in ConvexSolver.Run(relaxed))
            {
                if (solution is not null)
                {
                    yield return State(admitted, gamma, earlier?.Point.Or(solution.Point) ?? solution.Point);
                }

                solution = step;
            }

            if (earlier?.Point.Cost <= solution!.Point.Cost * (1 + 1e-10))
            {
                solution = earlier.WithBestBoundOf(solution);
            }
        }

        var state = State(admitted, gamma, Finish(relaxed, solution!, model.IsConvex));
        yield return state with
        {
            Root = Leaves.ForDomain(state.Model, admitted.Problem.System.RowCount, solution!.Multipliers),
        };
    }

    /// <summary>
    /// Gives 10 (1 + |x|^2) to two digits, so that it is easy to type and does not move with rounding.
    /// </summary>
    public static double DefaultGamma(double squaredNorm) =>
        double.Parse(
            Math.Min(1e60, 10 * (1 + squaredNorm)).ToString("E1", System.Globalization.CultureInfo.InvariantCulture),
            System.Globalization.CultureInfo.InvariantCulture
        );

    /// <summary>
    /// A long x hides real violations in its rounding, so a verdict of consistent is always reached at the shortest
    /// one.
    /// </summary>
    private static Candidate Finish(CostModel relaxed, ConvexSolution solution, bool isFinal)
    {
        var point = solution.Point;
        var isNearlyMet = Rounding.MayBeMet(relaxed.Rows, point);
        point = isNearlyMet || (isFinal && solution.Work <= CheapWork) ? ShortestPoint.Of(relaxed, solution) : point;
        point = Rounding.Tidy(relaxed, point);
        return isNearlyMet && relaxed.Rho == 0 ? Rounding.MeetIfPossible(relaxed, point) : point;
    }

    private static SolverState State(Admission admitted, double gamma, Candidate point)
    {
        var model = admitted.Model.WithGamma(gamma);
        var best = model.At(point.X, point.Violations) with { SolverMultipliers = point.SolverMultipliers };
        return new(
            admitted.Problem.WithGamma(gamma),
            admitted.Options,
            model,
            double.IsFinite(best.Cost) ? best : model.At(admitted.Feasible)
        );
    }
}
