namespace PureCorrect.Diagnosis;

/// <summary>Whether a model has a solution.</summary>
public enum Feasibility
{
    /// <summary>A point meets it.</summary>
    Consistent,

    /// <summary>No point meets it, even with fractions.</summary>
    Infeasible,

    /// <summary>Fractions could meet it, but whole numbers cannot.</summary>
    IntegerInfeasible,

    /// <summary>The search ended with neither a solution nor a conflict.</summary>
    Undecided,
}
