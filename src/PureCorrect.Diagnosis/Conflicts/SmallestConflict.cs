using PureCorrect.Diagnosis.Elastic;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Diagnosis.Verdicts;

namespace PureCorrect.Diagnosis.Conflicts;

/// <summary>
/// Looks for one conflict of few rows. Further candidates come from leaving out a row of the last one, or from an
/// elastic LP with other prices, and each goes through the deletion filter.
/// </summary>
internal static class SmallestConflict
{
    /// <summary>
    /// The search for a smaller conflict gets this share of the work that the first took, or this much.
    /// </summary>
    private const double WorkShare = 0.2;
    private const double LeastWork = 0.4;

    /// <summary>One step gets this share of the work that is left.</summary>
    private const double StepShare = 0.3;

    private const int AttemptLimit = 30;
    private const int IntegerOrders = 12;

    /// <summary>Gives at most one conflict, with the verdict if there is none.</summary>
    public static ConflictSet Of(ModelStructure structure, MixedSystem system, Solver solver)
    {
        var verdict = FeasibilityTest.Of(system, solver);
        var conflict = verdict switch
        {
            Verdict.Infeasible { NeedsWholeNumbers: true } whole => InWholeNumbers(
                structure,
                system,
                whole,
                solver.AfterFirstSolve
            ),
            Verdict.Infeasible { Proofs: [var first, ..] } => InFractions(
                structure,
                system.Relaxation,
                first,
                solver.AfterFirstSolve
            ),
            _ => null,
        };
        if (conflict is not null)
        {
            return new([conflict], new Verdict.Unknown(StopReason.Limit));
        }

        var isDisputed = verdict is Verdict.Infeasible;
        return isDisputed && solver.Presolves
            ? Of(structure, system, solver.WithoutPresolve)
            : new([], isDisputed ? new Verdict.Unknown(StopReason.Numerics) : verdict);
    }

    private static InfeasibleSubsystem? InWholeNumbers(
        ModelStructure structure,
        MixedSystem system,
        Verdict.Infeasible verdict,
        Solver solver
    )
    {
        var search = new IntegerConflicts(system, structure.Rows.FamilyOf, structure.IsProtected)
        {
            OrderCount = IntegerOrders,
        };
        return verdict.Proofs is [var proof, ..]
            ? search.Reduced(InfeasibleSubsystem.Of(system.ToClaim(), proof), solver)
            : search.Among(
                Enumerable.Range(0, system.System.RowCount).Where(row => LeastMoves.SidesOf(system.System, row).Any()),
                solver
            );
    }

    private static InfeasibleSubsystem InFractions(
        ModelStructure structure,
        MixedSystem system,
        Refutation proof,
        Solver solver
    )
    {
        var claim = system.ToClaim();
        var marked = FractionalConflicts.Marked(system.System, InfeasibleSubsystem.Of(claim, proof), solver.Finishing);
        var first = FractionalConflicts.Reduced(claim, marked, solver);
        if (first.Ray is not { Rows.Count: > 1 } ray)
        {
            return first;
        }

        (int Movable, int All) Size(FarkasRay candidate) =>
            (candidate.Rows.Count(row => !structure.IsProtected(row)), candidate.Rows.Count);

        var best = Candidates(structure, system, ray, solver.Beside(WorkShare, LeastWork)).Prepend(ray).MinBy(Size)!;
        return ReferenceEquals(best, ray)
            ? first
            : FractionalConflicts.Better(FractionalConflicts.Proved(claim, best, solver.Finishing), first);
    }

    private static IEnumerable<FarkasRay> Candidates(
        ModelStructure structure,
        MixedSystem system,
        FarkasRay first,
        Solver solver
    )
    {
        var elastic = new Lazy<ElasticModel>(() =>
            new(system.System, new() { ProtectedRows = structure.ProtectedRows })
        );
        var avoided = new HashSet<int>();
        var latest = first;
        for (var attempt = 0; attempt < AttemptLimit && latest is not null && !solver.IsSpent; attempt++)
        {
            latest = LpDeletionFilter.Of(system.System, latest, structure.IsProtected, solver.Share(StepShare));
            yield return latest;
            if (system.System.RowCount >= LpTest.LargeRowCount)
            {
                yield break;
            }

            avoided.Add(InfeasibleSubsystem.Of(latest).MostPressed(system.System).First().Row);
            latest =
                attempt == 0
                    ? null
                    : (
                        LpTest.Of(system.Keeping(row => !avoided.Contains(row)), solver.Share(StepShare))
                        as Verdict.Infeasible
                    )?.Ray;
            if (latest is null)
            {
                avoided.Clear();
                latest = FractionalConflicts.ByElasticLp(elastic.Value, _ => true, attempt, solver).Ray;
            }
        }
    }
}
