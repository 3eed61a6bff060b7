namespace PureCorrect.Audit;

/// <summary>What a point can fail to meet.</summary>
public enum BreachKind
{
    /// <summary>A row.</summary>
    Row,

    /// <summary>A variable's bound.</summary>
    Bound,

    /// <summary>That a variable is whole.</summary>
    Wholeness,
}
