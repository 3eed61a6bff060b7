using LanguageExt;
using PureCorrect.Audit;
using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Diagnosis.Verdicts;
using PureCorrect.Model;
using PureCorrect.Propagation;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>
/// The repair of a model that is too large for its elastic form. It drops one row of each conflict, and one more of
/// each conflict that is then left, and moves the dropped rows no further than they must.
/// </summary>
internal static class OneRowEach
{
    /// <summary>Propagating bounds takes about as long as this many passes over the model.</summary>
    private const double PropagationPasses = 40;

    /// <summary>Rows that are blamed go first, and then those of low priority.</summary>
    public static Either<SolverError, RepairPlan> Of(
        SideClaim claim,
        MixedSystem model,
        ValueList<InfeasibleSubsystem> conflicts,
        Func<int, bool> isBlamed,
        Solver solver
    )
    {
        var dropped = new System.Collections.Generic.HashSet<int>();
        for (var open = conflicts; ; )
        {
            foreach (var conflict in open)
            {
                var movable = conflict
                    .MostPressed(model.System)
                    .Select(side => side.Row)
                    .Where(row => !claim.Units.IsProtected(row))
                    .ToList();
                if (movable.Count == 0)
                {
                    return new SolverError.HardConflict(conflict.ToConflict());
                }

                dropped.Add(movable.MinBy(row => (claim.PriorityOf(Constraint.Row(row)), !isBlamed(row))));
            }

            var rest = model.Keeping(row => !dropped.Contains(row));
            solver.Spend(PropagationPasses * WorkUnits.Pass(model.System.Matrix));
            var verdict = solver.IsSpent ? null : FeasibilityTest.ByPropagation(rest.Relaxation, solver);
            switch (verdict ?? FeasibilityTest.OnTrial(rest, solver))
            {
                case Verdict.Infeasible { Proofs: [{ Ray: not null }, ..] proofs }:
                    open = [.. proofs.Select(proof => proof.Ray).OfType<FarkasRay>().Select(InfeasibleSubsystem.Of)];
                    break;
                case Verdict.Feasible found:
                    return Plan(claim, model, found, conflicts, solver);
                case Verdict.Infeasible { Ray: { } ray }:
                    open = [InfeasibleSubsystem.Of(ray)];
                    break;
                default:
                    return FirstRepair.NoneFound(solver.IsSpent);
            }
        }
    }

    private static RepairPlan Plan(
        SideClaim claim,
        MixedSystem model,
        Verdict.Feasible found,
        ValueList<InfeasibleSubsystem> conflicts,
        Solver solver
    )
    {
        var system = model.System;
        var violations = Numerics.Products.Violations(system.Matrix, found.X, system.RowLower, system.RowUpper);
        var broken = Enumerable
            .Range(0, system.RowCount)
            .Where(row =>
                violations[row] != 0
                && PointCheck.OfRow(system, row, violations[row], found.X, claim.Tolerance.Value) == PointFit.Broken
            )
            .Select(row => new RowSide(row, Math.Sign(violations[row])));

        // The least moves of a huge model take minutes, and those within reach of the broken rows are nearly as small.
        var scope =
            system.RowCount >= WorkUnits.HugeRowCount
                ? Neighbourhood.Around(model, broken.Select(side => side.Row), found.X)
                : model;
        var least = LeastMoves.Of(scope.FixedAt(found.X), broken, solver.Finishing) as Verdict.Feasible;

        // The conflicts share no row, so each needs a move of its own.
        ValueList<DualTree> trees = [.. conflicts.Select(conflict => conflict.Proof).OfType<DualTree>()];
        var evidence = new TierEvidence(conflicts.Count, trees, [.. trees.Select(_ => 1.0)]);
        return new((least ?? found).X, [], claim.Priorities.Count == 1 ? [evidence] : []);
    }
}
