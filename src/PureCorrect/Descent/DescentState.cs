using PureCorrect.Convex;
using PureCorrect.Costs;
using PureCorrect.Interior;
using PureCorrect.Numerics;

namespace PureCorrect.Descent;

/// <summary>An iterate of a descent by convex solves, and the settings for its next step.</summary>
internal sealed record DescentState(Candidate Point, Vec Previous)
{
    /// <summary>A step that gains less than this share of the cost has stalled: it is far below any gap.</summary>
    public const double SettledGain = 2e-9;

    /// <summary>
    /// A solve need only be accurate to this share of the last gain, within the two limits that follow.
    /// </summary>
    private const double TolerancePerGain = 1e-3;
    private const double FinestTolerance = 1e-10;
    private const double RoughestTolerance = 1e-6;

    /// <summary>Gets the share of the concave part's slope with which the next step is pulled outward.</summary>
    public double PullShare { get; init; } = 1;

    public double Momentum { get; init; }

    /// <summary>Gets the trust box, in multiples of each variable's size.</summary>
    public double Trust { get; init; } = 4;

    public double Tolerance { get; init; } = RoughestTolerance;

    /// <summary>Gets the number of steps in a row that gained.</summary>
    public int Streak { get; init; }

    public int Stalls { get; init; }

    public int Steps { get; init; }

    /// <summary>Gets the work of the last step.</summary>
    public long Work { get; init; }

    /// <summary>Gets a value indicating whether the next solve is so accurate that a stall is not its fault.</summary>
    public bool IsAccurate => Tolerance < 10 * FinestTolerance;

    public ConvexSolution Solve(LeastSquares problem) =>
        SparseSolver.Run(problem, Tolerance, cleans: false, Point.X).Last();

    public double GainOf(Candidate trial) => (Point.Cost - trial.Cost) / trial.Cost;

    /// <summary>Moves to a trial point if it is cheaper.</summary>
    public DescentState After(Candidate trial, long work)
    {
        var point = Point.Or(trial);
        var needed = TolerancePerGain * (Point.Cost / point.Cost - 1);
        return this with
        {
            Point = point,
            Previous = Point.X,
            Steps = Steps + 1,
            Work = work,
            Tolerance = Math.Clamp(needed > 0 ? needed : 0, FinestTolerance, RoughestTolerance),
        };
    }
}
