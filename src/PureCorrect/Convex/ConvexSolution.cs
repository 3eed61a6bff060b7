namespace PureCorrect.Convex;

/// <summary>
/// The best point and the best multipliers that a convex solve has seen. They may come from different iterations.
/// </summary>
internal sealed record ConvexSolution(Candidate Point, double[] Multipliers, double Bound, long Work)
{
    public double BallMultiplier { get; init; }

    /// <summary>Gets a value indicating whether the minimiser is known to be the only one.</summary>
    public bool IsUnique { get; init; }

    /// <summary>Takes the other's multipliers if they prove more, and counts its work.</summary>
    public ConvexSolution WithBestBoundOf(ConvexSolution other) =>
        other.Bound > Bound
            ? this with
            {
                Multipliers = other.Multipliers,
                Bound = other.Bound,
                Work = Work + other.Work,
            }
            : this with
            {
                Work = Work + other.Work,
            };
}
