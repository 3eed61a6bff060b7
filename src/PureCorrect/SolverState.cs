using LanguageExt;
using PureCorrect.Convex;
using PureCorrect.Global;
using PureCorrect.Model;
using PureCorrect.Stages;

namespace PureCorrect;

/// <summary>A moment of a run. Any state can be turned into a valid repair with a valid certificate.</summary>
public sealed record SolverState
{
    internal SolverState(Problem problem, SolveOptions options, CostModel model, Candidate best) =>
        (Problem, Options, Model, Best) = (problem, options, model, best);

    /// <summary>Gets the cost of the best repair so far.</summary>
    public double Objective => Best.Cost;

    /// <summary>
    /// Gets the solver's estimate of the lower bound so far. The proved one comes with <see cref="ToRepair"/>.
    /// </summary>
    public double LowerBound => Math.Min(Objective, Math.Max(Root.Bound, Search?.Tree.Bound ?? 0));

    /// <summary>Gets the number of regions that the global search has bounded.</summary>
    public int Nodes => Search?.Tree.NodeCount ?? 0;

    internal Problem Problem { get; }

    internal SolveOptions Options { get; }

    internal CostModel Model { get; init; }

    internal Candidate Best { get; init; }

    internal ProvedBound Root { get; init; } = Leaves.Trivial;

    internal BranchAndBound.State? Search { get; init; }

    internal bool IsUnattained { get; init; }

    /// <summary>
    /// Gets a value indicating whether nothing is left to gain. Half the gap is kept for the auditor's rounding.
    /// </summary>
    internal bool IsSettled =>
        Objective - LowerBound <= Options.Gap / 2 * Objective
        || (Model.Rho == 0 && Model.Rows.AreMet(Best.X, Best.Violations));

    /// <summary>Works out the changes, and has the auditor derive both bounds.</summary>
    public Either<SolverError, Repair> ToRepair() => Certification.Of(this);

    /// <summary>Tells whether two states are the same moment of equal problems.</summary>
    public bool Equals(SolverState? other) =>
        other is not null
        && (Objective, LowerBound, Nodes, IsUnattained)
            == (other.Objective, other.LowerBound, other.Nodes, other.IsUnattained)
        && Best.X.AsSpan().SequenceEqual(other.Best.X)
        && Options == other.Options
        && Problem == other.Problem;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Objective, LowerBound, Nodes);
}
