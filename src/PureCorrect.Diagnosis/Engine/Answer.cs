using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Engine;

/// <summary>What the engine says of a program. X is empty if it has no point to show.</summary>
internal sealed record Answer(Outcome Outcome, Vec X)
{
    public static Answer None { get; } = new(Outcome.Undecided, []);

    public double Objective { get; init; } = double.PositiveInfinity;

    public double Bound { get; init; } = double.NegativeInfinity;

    /// <summary>Gets the rows' multipliers or a ray, positive where they lean on an upper side; or nothing.</summary>
    public Vec Multipliers { get; init; } = [];

    public bool IsOptimal => Outcome == Outcome.Optimal;

    public bool HasPoint => X.Length > 0;
}
