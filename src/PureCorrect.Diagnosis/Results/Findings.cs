using LanguageExt;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis;

/// <summary>Why a model is infeasible, which numbers are probably wrong, and the fewest rows to change.</summary>
public sealed record Findings
{
    internal Findings(Feasibility status, Either<SolverError, SideRepair> repair)
    {
        Status = status;
        Repair = repair;
    }

    /// <summary>Gets the verdict.</summary>
    public Feasibility Status { get; }

    /// <summary>Gets a repair of the fewest rows and bounds, or the reason why there is none.</summary>
    public Either<SolverError, SideRepair> Repair { get; init; }

    /// <summary>Gets conflicts that share no row, the smallest first.</summary>
    public ValueList<FoundConflict> Conflicts { get; internal init; } = [];

    /// <summary>Gets a value indicating whether the rows outside the conflicts were seen to have a solution.</summary>
    public bool HasAllConflicts { get; internal init; }

    /// <summary>
    /// Gets a value indicating whether a limit ended the search for a verdict or for further conflicts, so that more
    /// time may tell more.
    /// </summary>
    public bool IsOutOfTime { get; internal init; }

    /// <summary>Gets mistakes that would explain the conflicts, likeliest first.</summary>
    public ValueList<Cause> Causes { get; internal init; } = [];

    /// <summary>Gets single changes that each clear a conflict, likeliest first.</summary>
    public ValueList<Suspect> Suspects { get; internal init; } = [];

    /// <summary>Gets the proofs of the conflicts that have one, in their order, or null if none has.</summary>
    public ConflictCertificate? Certificate { get; internal init; }
}
