namespace PureCorrect.Diagnosis;

/// <summary>The part of a model that a suspect changes.</summary>
public enum SuspectKind
{
    /// <summary>A row's right-hand side.</summary>
    Side,

    /// <summary>One coefficient of a row.</summary>
    Coefficient,

    /// <summary>A row's direction.</summary>
    Sense,

    /// <summary>A variable's bound.</summary>
    Bound,
}
