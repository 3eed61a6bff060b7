using PureCorrect.Numerics;

namespace PureCorrect.Costs;

/// <summary>A point of the domain and its cost, which is infinite if it breaks a hard row.</summary>
internal sealed record Candidate(Vec X, Vec Violations, Vec Denominators, double Cost)
{
    /// <summary>
    /// Gets the row multipliers of the solve that gave the point. Only a solve knows those of hard rows.
    /// </summary>
    public Vec? SolverMultipliers { get; init; }

    public bool IsFeasible => double.IsFinite(Cost);

    /// <summary>Gives u_i = v_i / d_i, and for a hard row the given multiplier or zero.</summary>
    public static Vec Multipliers(Vec violations, Vec denominators, Vec? ofHardRows = null)
    {
        var u = new double[violations.Length];
        for (var i = 0; i < u.Length; i++)
        {
            u[i] = denominators[i] > 0 ? violations[i] / denominators[i] : ofHardRows?[i] ?? 0;
        }

        return Vec.Own(u);
    }

    public Vec Multipliers() => Multipliers(Violations, Denominators, SolverMultipliers);

    /// <summary>Gives the part of the cost that a row with a positive denominator has.</summary>
    public double RowCost(int row) => Violations[row] * Violations[row] / Denominators[row];

    /// <summary>Tells whether a row's part of the cost is at most the given share.</summary>
    public bool CostsAtMost(int row, double share) =>
        Violations[row] * Violations[row] <= share * Cost * Denominators[row];

    /// <summary>Gives the cheaper of the two, and this one in a tie.</summary>
    public Candidate Or(Candidate other) => other.Cost < Cost ? other : this;
}
