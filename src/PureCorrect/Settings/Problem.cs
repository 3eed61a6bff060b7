using LanguageExt;

namespace PureCorrect.Model;

/// <summary>
/// A system and settings that fit it: the paper's problem (3), or (1) with an infinite gamma, or (2) with a positive
/// rho.
/// </summary>
public sealed record Problem
{
    /// <summary>Weights within these limits cannot make a cost overflow or vanish.</summary>
    private const double LeastWeight = 1e-30;
    private const double LargestWeight = 1e30;

    private Problem(LinearSystem system, RepairSettings settings) => (System, Settings) = (system, settings);

    /// <summary>Gets the constraints.</summary>
    public LinearSystem System { get; }

    /// <summary>Gets what may change and what it costs.</summary>
    public RepairSettings Settings { get; }

    /// <summary>Checks the settings against the system.</summary>
    public static Either<SolverError, Problem> Create(LinearSystem system, RepairSettings? settings = null)
    {
        settings ??= new RepairSettings();
        return Fault(system, settings) is { } error ? error : new Problem(system, settings);
    }

    internal static SolverError? Fault(LinearSystem system, RepairSettings settings) =>
        Checks.Given(system)
        ?? Checks.Given(settings.Weights)
        ?? Checks.AllGiven(settings.ProtectedBounds)
        ?? BadMode(settings.Change)
        ?? BadGamma(settings.Gamma)
        ?? Checks.NotNegative("rho", settings.Rho)
        ?? BadWeight(settings.Weights, system.RowCount)
        ?? Checks.Indexes("a protected row", settings.ProtectedRows, system.RowCount)
        ?? Checks.Indexes("a frozen column", settings.FrozenColumns, system.ColumnCount)
        ?? BadBound(settings.ProtectedBounds, system.ColumnCount);

    internal Problem WithGamma(double gamma) => new(System, Settings with { Gamma = gamma });

    private static SolverError.InvalidValue? BadMode(ChangeMode mode) =>
        mode is >= ChangeMode.All and <= ChangeMode.Relative ? null : new("the change mode", (int)mode, "a named mode");

    private static SolverError? BadGamma(double? gamma) =>
        gamma is null or double.PositiveInfinity ? null : Checks.NotNegative("gamma", gamma.Value);

    private static SolverError? BadWeight(ValueList<double> weights, int rowCount)
    {
        if (weights.Count > 0 && weights.Count != rowCount)
        {
            return Checks.Size("the list of weights", rowCount, weights.Count);
        }

        for (var i = 0; i < weights.Count; i++)
        {
            if (weights[i] is not (>= LeastWeight and <= LargestWeight))
            {
                return new SolverError.InvalidValue(
                    "the weight",
                    weights[i],
                    "a positive number from 1e-30 to 1e30",
                    i
                );
            }
        }

        return null;
    }

    private static SolverError? BadBound(ValueList<VariableBound> bounds, int columnCount) =>
        bounds.Count == 0
            ? null
            : Checks.Indexes("a protected bound's column", [.. bounds.Select(bound => bound.Column)], columnCount);
}
