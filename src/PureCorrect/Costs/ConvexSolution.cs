using PureCorrect.Numerics;

namespace PureCorrect.Costs;

/// <summary>
/// The best point and the best multipliers that a convex solve has seen. They may come from different iterations.
/// </summary>
internal sealed record ConvexSolution(Candidate Point, Vec Multipliers, double Bound, long Work)
{
    /// <summary>Costs within this share of each other are equal, as far as a convex solve can tell.</summary>
    private const double TieShare = 1e-10;

    public double BallMultiplier { get; init; }

    /// <summary>Gets a value indicating whether the minimiser is known to be the only one.</summary>
    public bool IsUnique { get; init; }

    /// <summary>
    /// Gets a value indicating whether the matrix-free method gave it. That descends from the origin, which leaves
    /// the point short enough, and may stop before the multipliers have all their digits.
    /// </summary>
    public bool IsMatrixFree { get; init; }

    public bool IsAsCheapAs(ConvexSolution other) => Point.Cost <= other.Point.Cost * (1 + TieShare);

    /// <summary>Takes the other's multipliers if they prove more, and counts its work.</summary>
    public ConvexSolution WithBestBoundOf(ConvexSolution other)
    {
        var proof = other.Bound > Bound ? other : this;
        return this with { Multipliers = proof.Multipliers, Bound = proof.Bound, Work = Work + other.Work };
    }
}
