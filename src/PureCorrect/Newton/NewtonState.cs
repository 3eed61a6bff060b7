using PureCorrect.Costs;
using PureCorrect.Numerics;

namespace PureCorrect.Newton;

/// <summary>An iterate of Newton's method, with what the next step can reuse.</summary>
internal sealed record NewtonState(Candidate Point, Vec Activities)
{
    public ViolatedGram? Gram { get; init; }

    public double BallMultiplier { get; init; }

    /// <summary>Gets the share of its own diagonal that is added to the Hessian.</summary>
    public double Damping { get; init; }

    /// <summary>Gets the number of steps that were too small for the cost to show.</summary>
    public int Polishes { get; init; }

    public bool IsDone { get; init; }

    public long Work { get; init; }

    public NewtonState MovedTo(LineSearch.Trial trial) =>
        this with
        {
            Point = trial.Point,
            Activities = trial.Activities,
        };
}
