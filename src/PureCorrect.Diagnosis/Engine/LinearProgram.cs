using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Engine;

/// <summary>Minimise Costs.x with RowLower &lt;= Matrix x &lt;= RowUpper and Lower &lt;= x &lt;= Upper.</summary>
internal sealed record LinearProgram(
    ConstraintMatrix Matrix,
    Vec RowLower,
    Vec RowUpper,
    Vec Lower,
    Vec Upper,
    Vec Costs
)
{
    public ValueList<int> Integers { get; init; } = [];

    /// <summary>Gets the relative gap at which a search for whole numbers stops.</summary>
    public double Gap { get; init; }

    public int NodeLimit { get; init; } = int.MaxValue;

    /// <summary>Gets a solution for such a search to start from.</summary>
    public Vec? Start { get; init; }

    /// <summary>Gets what is told the best objective and the bound of such a search, from time to time.</summary>
    public Action<double, double>? Watcher { get; init; }

    /// <summary>Gets a value indicating whether an infeasible program should be answered with a ray.</summary>
    public bool WantsRay { get; init; }

    /// <summary>Gets one entry that stands in for the matrix's own, so that a solve with it can start warm.</summary>
    public (int Row, int Column, double Value)? Patch { get; init; }
}
