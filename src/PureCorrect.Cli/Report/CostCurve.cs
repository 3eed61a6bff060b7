using System.Diagnostics;
using PureCorrect.Model;

namespace PureCorrect.Cli.Report;

/// <summary>The least cost found as the limit on |x| grows, from solving again in other balls.</summary>
internal static class CostCurve
{
    private const int Intervals = 32;
    private const double Seconds = 10;
    private const double SecondsPerPoint = 2;

    /// <summary>Goes from coarse to fine, so that a large model still gets an even curve when the time is up.</summary>
    public static List<(double Norm, double Cost)> Trace(Repair repair, Runner runner)
    {
        var (norm, clock, settings) = (
            Math.Sqrt(repair.X.Sum(value => value * value)),
            Stopwatch.StartNew(),
            repair.Certificate.Settings
        );
        var nearest = settings.SoftBounds
            ? 0
            : Math.Sqrt(
                repair
                    .System.Lower.Select((lower, j) => Math.Pow(Math.Clamp(0, lower, repair.System.Upper[j]), 2))
                    .Sum()
            );
        var farthest = Math.Max(norm > 0 ? 1.6 * norm : 1, Math.Min(1.1 * Math.Sqrt(repair.Gamma), 4 * norm));
        var points = new List<(double Norm, double Cost)> { (norm, repair.Objective) };
        foreach (
            var step in Enumerable
                .Range(0, Intervals + 1)
                .OrderByDescending(step => (step & -step) is var power && step == 0 ? Intervals / 4 : power)
        )
        {
            if (clock.Elapsed.TotalSeconds > Seconds || runner.WasInterrupted)
            {
                break;
            }

            var radius = (nearest + (farthest - nearest) * step / Intervals) * (1 + 1e-9);

            // A ball too small for the protected rows has no point on the curve.
            Problem
                .Create(repair.System, settings with { Gamma = radius * radius })
                .Bind(problem => Corrector.Run(problem, new() { Effort = SolveEffort.LocalOnly, Gap = 1e-3 }))
                .Iter(states => points.Add((radius, runner.Follow(states, SecondsPerPoint, isQuiet: true).Objective)));
        }

        var least = double.PositiveInfinity;
        return
        [
            .. points
                .Where(point => double.IsFinite(point.Cost))
                .OrderBy(point => point.Norm)
                .Select(point => (point.Norm, least = Math.Min(least, point.Cost))),
        ];
    }
}
