namespace PureCorrect.Model;

/// <summary>Which numbers a repair may change, and how a change is measured.</summary>
public enum ChangeMode
{
    /// <summary>Every coefficient, zeros too, and every right-hand side.</summary>
    All,

    /// <summary>Right-hand sides only.</summary>
    Rhs,

    /// <summary>Coefficients that are not zero, and right-hand sides.</summary>
    Nonzeros,

    /// <summary>Every number that is not zero, with each change measured as a fraction of that number.</summary>
    Relative,
}
