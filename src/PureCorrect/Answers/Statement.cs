namespace PureCorrect.Audit;

/// <summary>What a solver's answer asserts about a model, or what an audit of it has shown.</summary>
public enum Statement
{
    /// <summary>Nothing.</summary>
    Nothing,

    /// <summary>A point meets the model.</summary>
    Feasible,

    /// <summary>A point meets the model, and none is better.</summary>
    Optimal,

    /// <summary>No solution is better than some bound.</summary>
    Bound,

    /// <summary>The model has no solution.</summary>
    Infeasible,

    /// <summary>The model has solutions, and none is the best.</summary>
    Unbounded,

    /// <summary>
    /// A direction improves the objective and breaks nothing, so the model is unbounded or infeasible.
    /// </summary>
    ImprovingRay,

    /// <summary>Some of the model's rows and bounds cannot all hold.</summary>
    Conflict,
}
