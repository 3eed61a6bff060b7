using PureCorrect.Convex;
using PureCorrect.Numerics;

namespace PureCorrect.Global;

/// <summary>
/// Descent by a sequence of convex problems, each solved by the interior-point method. It serves sparse models and hard
/// rows.
/// </summary>
internal static class ConvexDescent
{
    private const int StepLimit = 200;
    private const double SettledGain = 2e-9;
    private const double FaintCost = 1e-11;
    private const double SweepTrust = 1e-3;

    public static IEnumerable<State> Run(CostModel model, double[] start, Candidate reference)
    {
        var point = model.At(start);
        var state = new State(
            point,
            start,
            Vectors.Dot(
                model.Losses(reference.Multipliers()),
                model.Mask.Length > 0 ? model.Mask : new double[model.Size]
            )
        );
        for (var step = 0; step < StepLimit && state.Stalls < 2; step++)
        {
            yield return state = model.Flexibilities is null
                ? RankOneStep(model, state)
                : GaussNewtonStep(model, state);
        }
    }

    /// <summary>
    /// A descent stops while some rows are still on their way to holding. One more step with those rows made hard
    /// finishes that, so that they are not reported as changed.
    /// </summary>
    public static Candidate Sweep(CostModel model, Candidate point)
    {
        bool IsFaint(int i) =>
            point.Violations[i] * point.Violations[i] <= FaintCost * point.Cost * point.Denominators[i];
        if (
            Vectors
                .Indexes(model.Rows.Count, i => IsFaint(i) && !model.Rows.IsNoise(i, point.Violations[i], point.X))
                .Length == 0
        )
        {
            return point;
        }

        var hardened = point with
        {
            Denominators = Vectors.Build(model.Rows.Count, i => IsFaint(i) ? 0 : point.Denominators[i]),
            SolverMultipliers = null,
        };
        var problem = model.Flexibilities is null
            ? Pulled(model, hardened, point.X, model.Losses(point.Multipliers()).MaxAbs())
            : Linearised(model, hardened, SweepTrust);
        var solution = InteriorPoint.Solve(problem);
        var swept = Evaluate(model, solution.Point.X, solution);
        return
            swept.Cost <= point.Cost * (1 + 1e-8)
            && Rounding.BrokenRows(model.Rows, swept) < Rounding.BrokenRows(model.Rows, point)
            ? swept
            : point;
    }

    /// <summary>
    /// Holds the denominators and replaces the concave part by a pull toward an anchor. On the sphere the pull need
    /// only just keep x there, and the weaker it is the longer the step; with none needed, this is the step of Lemma
    /// 2.7.
    /// </summary>
    private static State RankOneStep(CostModel model, State state)
    {
        var (point, isFirst) = (state.Point, state.Steps == 0);
        var loss = isFirst
            ? 1.5 * state.Loss / Math.Max(1, model.Mask.SquaredNorm())
            : model.Losses(point.Multipliers()).MaxAbs();
        var pull = state.PullShare * loss;
        var anchor = point.X.Plus(state.Momentum, point.X.Plus(-1, state.Previous));
        var solution = InteriorPoint.Solve(Pulled(model, point, anchor, pull), state.Tolerance, cleans: false);
        var trial = Evaluate(model, solution.Point.X, solution);
        var isBetter = trial.Cost < point.Cost;
        var isPlain =
            state.Momentum == 0 && state.Tolerance < 1e-9 && (state.PullShare >= 1 || model.Domain.OnSphere(trial.X));
        var needed = (pull - solution.BallMultiplier) / loss;
        var share =
            model.Domain.OnSphere(trial.X)
            && model.SharesDenominator
            && model.Mask.SquaredNorm() == model.Size
            && model.Rho == 0
                ? Math.Clamp(1.3 * needed, state.PullShare / 30, 1)
                : Math.Min(1, 3 * state.PullShare);
        var streak = isBetter && !isFirst ? state.Streak + 1 : 0;
        var gain = (point.Cost - trial.Cost) / trial.Cost;
        return state.After(point.Or(trial), solution.Work) with
        {
            PullShare = double.IsFinite(share) ? share : 1,
            Streak = streak,
            Momentum =
                gain > SettledGain
                    ? Math.Max(0, (streak - 1.0) / (streak + 1)) * (model.Domain.OnSphere(trial.X) ? 1 : 2)
                    : 0,
            Stalls = gain > SettledGain ? 0 : state.Stalls + (isPlain ? 1 : 0),
        };
    }

    /// <summary>Solves the linearised problem and searches along the step.</summary>
    private static State GaussNewtonStep(CostModel model, State state)
    {
        var (point, x, domain) = (state.Point, state.Point.X, model.Domain);
        var solution = InteriorPoint.Solve(Linearised(model, point, state.Trust), state.Tolerance, cleans: false);
        var step = solution.Point.X.Plus(-1, x);
        var (best, bestLength) = (Evaluate(model, solution.Point.X, solution), 1.0);
        foreach (var factor in (ReadOnlySpan<double>)[2, 0.5])
        {
            for (var length = factor; length is > 1e-6 and < 1e6 && bestLength <= length * 4; length *= factor)
            {
                var trial = Evaluate(model, domain.Project(x.Plus(length, step)), solution);
                if (trial.Cost < best.Cost * (1 - 1e-4) || (trial.Cost < best.Cost && best.Cost > point.Cost))
                {
                    (best, bestLength) = (trial, length);
                }
                else if (factor > 1)
                {
                    break;
                }
            }
        }

        var gain = (point.Cost - best.Cost) / best.Cost;
        return state.After(point.Or(best), solution.Work) with
        {
            Trust = Math.Min(100, state.Trust * (gain > 0 && bestLength >= 1 ? 2 : 0.3)),
            Stalls = gain > SettledGain ? 0 : state.Stalls + 1,
        };
    }

    private static LeastSquares Pulled(CostModel model, Candidate point, double[] anchor, double pull) =>
        new(model.WithFixedDenominators(point.Denominators), model.Mask.Times(anchor).Times(-pull));

    /// <summary>Linearises each v_i / sqrt(d_i), which keeps the matrix's pattern, inside a trust box.</summary>
    private static LeastSquares Linearised(CostModel model, Candidate point, double trust)
    {
        var (x, u, rows, domain) = (point.X, point.Multipliers(), model.Rows, model.Domain);
        var bend = model.Flexibilities!.Map((i, j, value) => u[i] * value * x[j]);
        var offsets = bend.Times(x);
        var linearised = rows with
        {
            Matrix = rows.Matrix.WithValues(rows.Matrix.Values.Plus(-1, bend.Values)),
            Lower = rows.Lower.Plus(-1, offsets),
            Upper = rows.Upper.Plus(-1, offsets),
        };
        var typical = Math.Sqrt(Math.Min(domain.Gamma, 1 + x.SquaredNorm()) / x.Length);
        var radii = Vectors.Build(x.Length, j =>
            double.IsFinite(point.Cost) ? trust * (Math.Abs(x[j]) + typical) : double.PositiveInfinity
        );
        var box = domain with
        {
            Lower = Vectors.Build(x.Length, j => Math.Max(domain.Lower[j], x[j] - radii[j])),
            Upper = Vectors.Build(x.Length, j => Math.Min(domain.Upper[j], x[j] + radii[j])),
        };
        return LeastSquares.Of(
            model.WithFixedDenominators(point.Denominators) with
            {
                Rows = linearised,
                Domain = box,
            }
        );
    }

    private static Candidate Evaluate(CostModel model, double[] x, ConvexSolution solution) =>
        Rounding.Tidy(model, model.At(x) with { SolverMultipliers = solution.Point.SolverMultipliers });

    /// <summary>
    /// An iterate and the settings for the next step. Loss is the first step's pull, summed over the columns.
    /// </summary>
    internal sealed record State(Candidate Point, double[] Previous, double Loss)
    {
        public double PullShare { get; init; } = 1;

        public double Momentum { get; init; }

        public double Trust { get; init; } = 4;

        /// <summary>Gets the accuracy for the next convex solve, which need only be fine beside the gain.</summary>
        public double Tolerance { get; init; } = 1e-6;

        public int Streak { get; init; }

        public int Stalls { get; init; }

        public int Steps { get; init; }

        /// <summary>Gets the work of the last step.</summary>
        public long Work { get; init; }

        public State After(Candidate point, long work) =>
            this with
            {
                Point = point,
                Previous = Point.X,
                Steps = Steps + 1,
                Work = work,
                Tolerance = Math.Clamp(
                    1e-3 * (Point.Cost / point.Cost - 1) is var gain && gain > 0 ? gain : 0,
                    1e-10,
                    1e-6
                ),
            };
    }
}
