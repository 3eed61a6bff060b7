using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Diagnosis.Verdicts;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Edits;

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

    /// <summary>Decides the scope after an edit, and gives what has been learnt.</summary>
    public (Verdict Verdict, EditTrial Next) Try(Edit edit, Solver solver) => Try(edit, system => system, solver);

    public (Verdict Verdict, EditTrial Next) TryInFractions(Edit edit, Solver solver) =>
        Try(edit, system => system.Relaxation, solver);

    private (Verdict Verdict, EditTrial Next) Try(Edit edit, Func<MixedSystem, MixedSystem> posed, Solver solver)
    {
        if (!MayHelp(edit))
        {
            return (new Verdict.Infeasible(), this);
        }

        if (solver.IsSpent)
        {
            return (new Verdict.Unknown(StopReason.Limit), this);
        }

        var edited = edit.AppliedTo(Scope);
        var verdict = FeasibilityTest.OnTrial(posed(edited), solver.Share(TrialShare));
        return (verdict, Knowing((verdict as Verdict.Infeasible)?.Ray?.InWhole(Whole, Scope)));
    }
}
