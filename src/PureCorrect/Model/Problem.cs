using LanguageExt;

namespace PureCorrect.Model;

/// <summary>
/// A system and settings that fit it: the paper's problem (3), or (1) with an infinite gamma, or (2) with a positive
/// rho.
/// </summary>
public sealed record Problem
{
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
        (
            settings.Change is >= ChangeMode.All and <= ChangeMode.Relative
                ? null
                : new SolverError.InvalidValue("the change mode", (int)settings.Change, "a named mode")
        )
        ?? (settings.Gamma is { } gamma and not double.PositiveInfinity ? Checks.NotNegative("gamma", gamma) : null)
        ?? Checks.NotNegative("rho", settings.Rho)
        ?? (
            settings.Weights.Count == 0
                ? null
                : Checks.Size("the list of weights", system.RowCount, settings.Weights.Count)
        )
        ?? BadWeight(settings.Weights)
        ?? BadIndex("a protected row", settings.ProtectedRows, system.RowCount)
        ?? BadIndex("a frozen column", settings.FrozenColumns, system.ColumnCount);

    internal Problem WithGamma(double gamma) => new(System, Settings with { Gamma = gamma });

    private static SolverError.InvalidValue? BadWeight(ValueList<double> weights)
    {
        for (var i = 0; i < weights.Count; i++)
        {
            if (weights[i] is not (>= 1e-30 and <= 1e30))
            {
                return new("the weight", weights[i], "a positive number from 1e-30 to 1e30", i);
            }
        }

        return null;
    }

    private static SolverError.InvalidValue? BadIndex(string name, ValueList<int> indexes, int count)
    {
        foreach (var index in indexes.AsSpan())
        {
            if (index < 0 || index >= count)
            {
                return new(name, index, FormattableString.Invariant($"an index below {count} and not negative"));
            }
        }

        return null;
    }
}
