using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Diagnosis.Verdicts;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes;

/// <summary>Tries edits on a part of a model. Each that fails leaves a ray, which screens out others.</summary>
/// <param name="Whole">The model as it stands.</param>
/// <param name="Scope">The rows that an edit must let hold.</param>
/// <param name="Screens">The rays found so far.</param>
internal sealed record EditTrial(LinearSystem Whole, Subsystem Scope, ValueList<RayScreen> Screens)
{
    /// <summary>One trial gets this share of the work that is left, so that a hard one does not end them all.</summary>
    private const double TrialShare = 0.5;

    public bool MayHelp(Edit edit) => !Screens.Any(screen => screen.RulesOut(edit));

    public EditTrial Knowing(FarkasRay? ray) =>
        ray is null ? this : this with { Screens = [.. Screens, new(Whole, ray)] };

    /// <summary>Tells whether a checked point meets the scope after an edit, and gives what has been learnt.</summary>
    public (bool Helps, EditTrial Next) Try(Edit edit, Solver solver)
    {
        var verdict = MayHelp(edit) ? FeasibilityTest.OnTrial(edit.AppliedTo(Scope), solver.Share(TrialShare)) : null;
        return (verdict is Verdict.Feasible, Knowing((verdict as Verdict.Infeasible)?.Ray?.InWhole(Whole, Scope)));
    }
}
