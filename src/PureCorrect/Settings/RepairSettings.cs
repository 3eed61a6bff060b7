namespace PureCorrect.Model;

/// <summary>
/// What a repair may change and what it costs. Together with a system, this is what a certificate speaks about.
/// </summary>
public sealed record RepairSettings
{
    /// <summary>Gets what may change.</summary>
    public ChangeMode Change { get; init; }

    /// <summary>
    /// Gets the bound on |x|^2: infinity for none, or null for about 10 (1 + |x0|^2), x0 being the shortest
    /// least-squares point.
    /// </summary>
    public double? Gamma { get; init; }

    /// <summary>Gets the Tikhonov weight: the cost has the extra term Rho |x|^2.</summary>
    public double Rho { get; init; }

    /// <summary>Gets the factor on the cost of changing each row. Empty means 1 for every row.</summary>
    public ValueList<double> Weights { get; init; } = [];

    /// <summary>Gets the rows that must hold as they are.</summary>
    public ValueList<int> ProtectedRows { get; init; } = [];

    /// <summary>Gets the columns whose coefficients must not change.</summary>
    public ValueList<int> FrozenColumns { get; init; } = [];

    /// <summary>Gets a value indicating whether variable bounds may move, like right-hand sides.</summary>
    public bool SoftBounds { get; init; }

    /// <summary>Gets the bounds that stay even if bounds are soft.</summary>
    public ValueList<VariableBound> ProtectedBounds { get; init; } = [];
}
