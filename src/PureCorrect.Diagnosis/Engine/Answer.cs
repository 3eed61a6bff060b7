using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Engine;

/// <summary>What an engine says of a program. It is the engine's word, and nothing here has been checked.</summary>
internal abstract record Answer
{
    private Answer() { }

    /// <summary>Gets the work units that the solve took.</summary>
    public double Work { get; init; }

    /// <summary>Gets a value that the objective cannot go below.</summary>
    public double Bound { get; init; } = double.NegativeInfinity;

    /// <summary>The program has the solution X, which is the best one if <see cref="IsOptimal"/>.</summary>
    public sealed record Feasible(Vec X) : Answer
    {
        public bool IsOptimal { get; init; }

        /// <summary>Gets the rows' multipliers at an LP's optimum, positive where they lean on an upper side.</summary>
        public Vec Multipliers { get; init; } = [];
    }

    /// <summary>The program has no solution. The ray has a Farkas multiplier for each row, or is empty.</summary>
    public sealed record Infeasible(Vec Ray) : Answer;

    /// <summary>The engine stopped without a solution, and without ruling one out.</summary>
    public sealed record Unknown(StopReason Reason) : Answer;
}
