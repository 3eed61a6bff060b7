using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>All of a VIPR proof but its derivations: the problem that it is about, and what it claims.</summary>
/// <param name="Variables">The names of the variables.</param>
/// <param name="Integers">Those that it takes as whole.</param>
/// <param name="Objective">The objective.</param>
/// <param name="Sense">1 if that is minimised, and -1 if it is maximised.</param>
/// <param name="Premises">The constraints that it takes as given.</param>
internal sealed record ViprProblem(
    ValueList<string> Variables,
    ValueList<int> Integers,
    FractionVector Objective,
    int Sense,
    ValueList<ViprLine> Premises
)
{
    public bool ClaimsInfeasible { get; init; }

    /// <summary>Gets the value that no solution is claimed to be better than, or null.</summary>
    public Rational? DualBound { get; init; }

    /// <summary>Gets the value that some solution is claimed to reach, or null.</summary>
    public Rational? PrimalBound { get; init; }

    public ValueList<FractionVector> Solutions { get; init; } = [];

    public Statement Claim =>
        (ClaimsInfeasible, DualBound, PrimalBound) switch
        {
            (true, _, _) => Statement.Infeasible,
            (_, null, null) => Statement.Nothing,
            (_, null, _) => Statement.Feasible,
            _ => DualBound == PrimalBound ? Statement.Optimal : Statement.Bound,
        };
}
