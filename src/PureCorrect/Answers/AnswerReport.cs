using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>What an audit of another solver's answer has shown, and what it has not.</summary>
public sealed record AnswerReport
{
    internal AnswerReport(Statement claim, Statement shown) => (Claim, Shown) = (claim, shown);

    /// <summary>Gets what the answer asserts.</summary>
    public Statement Claim { get; internal init; }

    /// <summary>Gets what the audit has established.</summary>
    public Statement Shown { get; internal init; }

    /// <summary>Gets a value indicating whether something is shown, and no number of the answer is refuted.</summary>
    public bool IsValid => Reason is null;

    /// <summary>Gets why the answer is not valid, or null.</summary>
    public string? Reason { get; internal init; }

    /// <summary>Gets why a valid answer shows less than it claims, or null.</summary>
    public string? Shortcoming { get; internal init; }

    /// <summary>Gets a value indicating whether what is shown took no tolerance and no radius.</summary>
    public bool IsExact { get; internal init; }

    /// <summary>
    /// Gets the size of x below which a bound or a conflict is proved. It is infinite if that is everywhere.
    /// </summary>
    public double Radius { get; internal init; } = double.PositiveInfinity;

    /// <summary>Gets how the model's numbers were taken.</summary>
    public NumberReading Reading { get; internal init; }

    /// <summary>Gets the point's cost in the model's own sense, or null if there is no point.</summary>
    public double? Objective { get; internal init; }

    /// <summary>Gets a value that no solution is better than, or null if none is proved.</summary>
    public double? Bound { get; internal init; }

    /// <summary>Gets what the point breaks by more than the allowance, largest first.</summary>
    public ValueList<Breach> Breaches { get; internal init; } = [];

    /// <summary>Gets the largest breach that was let pass, or null.</summary>
    public Breach? Tolerated { get; internal init; }

    /// <summary>
    /// Gets whether each member of a conflict is needed, or null if that was not settled or not asked.
    /// </summary>
    public bool? IsIrreducible { get; internal init; }

    internal static AnswerReport Rejected(Statement claim, string reason) =>
        new(claim, Statement.Nothing) { Reason = reason, Radius = 0 };
}
