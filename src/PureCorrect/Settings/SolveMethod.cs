namespace PureCorrect;

/// <summary>How to find the repair when the convex problem (7) does not settle it.</summary>
public enum SolveMethod
{
    /// <summary>Newton descent from several starts, improved by the global search.</summary>
    Auto,

    /// <summary>
    /// The paper's Algorithm 1, which can end far from the optimum. The global search only bounds its result.
    /// </summary>
    Paper,
}
