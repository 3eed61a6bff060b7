namespace PureCorrect.Convex;

/// <summary>A point of the domain and its cost, which is infinite if it breaks a hard row.</summary>
internal sealed record Candidate(double[] X, double[] Violations, double[] Denominators, double Cost)
{
    /// <summary>
    /// Gets the row multipliers of the solve that gave the point. Only a solve knows those of hard rows.
    /// </summary>
    public double[]? SolverMultipliers { get; init; }

    /// <summary>Gives u_i = v_i / d_i.</summary>
    public double[] Multipliers()
    {
        var (u, violations, denominators) = (new double[Violations.Length], Violations, Denominators);
        for (var i = 0; i < u.Length; i++)
        {
            u[i] = denominators[i] > 0 ? violations[i] / denominators[i] : SolverMultipliers?[i] ?? 0;
        }

        return u;
    }

    /// <summary>Gives the cheaper of the two, and this one in a tie.</summary>
    public Candidate Or(Candidate other) => other.Cost < Cost ? other : this;
}
