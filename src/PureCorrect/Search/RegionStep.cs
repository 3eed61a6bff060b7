using PureCorrect.Numerics;

namespace PureCorrect.Search;

/// <summary>Chooses the direction and the length of one step of a region's relaxation.</summary>
internal static class RegionStep
{
    /// <summary>The constraints are curved, so no step aims below this share of the complementarity.</summary>
    private const double LeastShare = 0.003;

    /// <summary>A predictor shorter than this says nothing about the second-order term.</summary>
    private const double ShortReach = 0.1;

    /// <summary>The share of the way to the boundary that a step may go.</summary>
    private const double Boldness = 0.98;

    /// <summary>A step ends where the slope has risen by between these multiples of what makes it level.</summary>
    private const double LeastRise = 0.5;
    private const double MostRise = 1.5;

    /// <summary>One trial shortens a step to no less than this share.</summary>
    private const double FastestCut = 0.1;
    private const int TrialLimit = 60;

    public static (RegionSystem.Direction Direction, double Length) Of(RegionSystem system, RegionIterate iterate)
    {
        var box = iterate.Box;
        var predictor = system.Solve(0, null).Box;
        var fall = box.ComplementarityAfter(predictor, Math.Min(1, predictor.Reach)) / box.Complementarity;
        var mu = Math.Clamp(fall * fall, LeastShare, 1) * box.Complementarity / box.BoundCount;
        var direction = system.Solve(mu, predictor.Reach > ShortReach ? predictor : null);
        return (direction, SafeLength(iterate.Cost, system.Hessian, direction));
    }

    /// <summary>
    /// The Hessian misses the rows that the step makes violated, so the step stops about where the true slope turns
    /// upward.
    /// </summary>
    private static double SafeLength(RelaxedCost cost, SymmetricMatrix hessian, RegionSystem.Direction direction)
    {
        var step = direction.Box.Values[..hessian.Size];
        var slope = cost.SlopeAlong(step);
        var firstSlope = cost.Gradient.Dot(step);
        var barrierCurvature = direction.Curvature - hessian.Form(step);

        var length = Math.Min(1, Boldness * direction.Box.Reach);
        var (low, high) = (0.0, length);
        for (var trial = 0; trial < TrialLimit; trial++)
        {
            var rise = (slope(length) - firstSlope + length * barrierCurvature) / direction.Curvature;

            // Stopping short of the rows in the way would leave them out of the next Hessian too.
            var isTooShort = rise < LeastRise && trial > 0;
            if (!(rise > MostRise || isTooShort))
            {
                break;
            }

            (low, high) = rise > 1 ? (low, length) : (length, high);
            length = low == 0 ? high * Math.Max(FastestCut, 1 / rise) : (low + high) / 2;
        }

        return length;
    }
}
