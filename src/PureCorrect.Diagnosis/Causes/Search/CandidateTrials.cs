using PureCorrect.Diagnosis.Causes.Candidates;
using PureCorrect.Diagnosis.Causes.Kinds;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Diagnosis.Verdicts;

namespace PureCorrect.Diagnosis.Causes.Search;

/// <summary>
/// Tries candidates from cheap to dear, and each time from the likeliest down: against the known rays, with fractions
/// allowed, for the health of the edited model, and in whole numbers.
/// </summary>
internal sealed record CandidateTrials(Inquiry Inquiry)
{
    /// <summary>The shares of the work that is left for each step in turn.</summary>
    private const double FractionShare = 0.4;
    private const double HealthShare = 0.4;
    private const double WholeTrialShare = 0.25;

    /// <summary>Working out the symptoms of an edited model takes as long as this many passes over it.</summary>
    private const double SymptomPasses = 6;

    /// <summary>A candidate this much lighter than one that holds is not worth a solve.</summary>
    private const double HopelessShare = 1e-4;
    private const double HopelessInWholeNumbers = 3e-3;

    private ModelStructure Structure => Inquiry.Structure;

    public List<TriedCandidate> Survivors(IEnumerable<Candidate> candidates, Solver solver)
    {
        // A shortage has been screened already.
        var screened = candidates
            .Where(candidate => candidate is Shortage || Inquiry.MayHelp(candidate))
            .OrderByDescending(candidate => candidate.Weight)
            .ToList();
        var fractional = Inquiry.CanSolve
            ? InFractions(screened, solver.Share(FractionShare))
            : screened.ConvertAll(candidate => new TriedCandidate(candidate, Holds: false));
        var examined = WithOptima(WithSymptoms(fractional, solver.Share(HealthShare)), solver.Share(HealthShare));
        return Inquiry.CanSolve && Inquiry.Scope.Part.Integers.Count > 0 ? InWholeNumbers(examined, solver) : examined;
    }

    private static bool IsHopeless(double weight, List<TriedCandidate> survivors, double share) =>
        survivors.Find(tried => tried.Holds)?.Weight * share > weight;

    private MixedSystem Edited(Candidate candidate) => Inquiry.EditOf(candidate).AppliedTo(Inquiry.Scope);

    private List<TriedCandidate> InFractions(List<Candidate> candidates, Solver solver)
    {
        var (survivors, trial) = (new List<TriedCandidate>(), Inquiry.Trial);
        foreach (var candidate in candidates.TakeWhile(next => !IsHopeless(next.Weight, survivors, HopelessShare)))
        {
            (var verdict, trial) = trial.TryInFractions(Inquiry.EditOf(candidate), solver);
            survivors.AddRange(verdict is Verdict.Infeasible ? [] : [new(candidate, verdict is Verdict.Feasible)]);
        }

        return survivors;
    }

    private List<TriedCandidate> WithSymptoms(List<TriedCandidate> survivors, Solver solver)
    {
        var whole = Subsystem.Whole(Structure.System);
        TriedCandidate Examined(TriedCandidate tried)
        {
            solver.Spend(SymptomPasses * WorkUnits.Pass(Inquiry.System.Matrix));
            var after = Symptoms.Of(Structure, tried.Candidate.ToEdit(Inquiry.System).AppliedTo(whole).System);
            return tried.With(after.CluesSince(Inquiry.Symptoms)) with { Symptoms = after };
        }

        return survivors.ConvertAll(tried => tried.Candidate.IsStandIn || solver.IsSpent ? tried : Examined(tried));
    }

    private List<TriedCandidate> WithOptima(List<TriedCandidate> survivors, Solver solver)
    {
        var optima = survivors.ConvertAll(tried =>
            Inquiry.IsWide && tried is { Holds: true, Candidate.IsStandIn: false } && !solver.IsSpent
                ? Optimum.Of(Structure, tried.Candidate, Edited(tried.Candidate), solver)
                : null
        );
        var found = optima.OfType<Optimum>().ToList();
        return [.. survivors.Zip(optima, (tried, optimum) => tried.With(optimum?.CluesBeside(found) ?? []))];
    }

    private List<TriedCandidate> InWholeNumbers(List<TriedCandidate> fractional, Solver solver)
    {
        var survivors = new List<TriedCandidate>();
        foreach (var tried in fractional.OrderByDescending(tried => tried.Weight))
        {
            var verdict =
                solver.IsSpent || IsHopeless(tried.Weight, survivors, HopelessInWholeNumbers)
                    ? null
                    : FeasibilityTest.OnTrial(Edited(tried.Candidate), solver.Share(WholeTrialShare));
            survivors.AddRange(
                verdict is Verdict.Infeasible ? [] : [tried with { Holds = verdict is Verdict.Feasible }]
            );
        }

        return survivors;
    }
}
