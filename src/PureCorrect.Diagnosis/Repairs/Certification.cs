using LanguageExt;
using PureCorrect.Audit;
using PureCorrect.Diagnosis.Verdicts;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>
/// Turns a plan into a repair. What moves is read off the user's own numbers, and both bounds come from the auditor.
/// </summary>
internal static class Certification
{
    /// <summary>
    /// A search for whole numbers is right to about this share, so a repair this near to its bound has reached it.
    /// </summary>
    private const double EngineAccuracy = 1e-5;

    public static Either<SolverError, SideRepair> Of(SideClaim claim, RepairPlan plan, double gap)
    {
        var (system, x) = (claim.System, plan.X);
        var moves = Moves(claim, plan);
        ValueList<int> numbers =
        [
            .. moves.Select(move => move.Constraint).Where(claim.IsMovable).Select(system.Numbering.NumberOf),
        ];
        var evidence = claim
            .Priorities.Select((_, tier) => plan.Tiers.ElementAtOrDefault(tier) ?? TierEvidence.None)
            .ToList();
        ValueList<TierProof> proofs =
        [
            .. evidence.Zip(claim.Priorities, (tier, priority) => WithinReach(priority, tier, x)),
        ];
        var repair =
            from witness in SideWitness.Of(claim, x.ToValueList(), numbers)
            from report in SideAuditor.Derive(claim, witness, proofs)
            select new SideRepair(
                system,
                moves.Count == 0 ? RepairStatus.Consistent : Status(report, evidence, gap),
                new(
                    claim.Settings,
                    Fingerprint.Of(system),
                    witness.X,
                    numbers,
                    report.LowerBound,
                    report.UpperBound,
                    proofs
                ),
                [.. moves.Where(move => move.Constraint.IsRow).Select(move => RowChange(claim, move, x))],
                [.. moves.Where(move => !move.Constraint.IsRow).Select(move => BoundChange(claim, move, x))]
            )
            {
                EngineBound = evidence
                    .Zip(report.Tiers, (tier, bounds) =>
                        Math.Clamp(tier.EngineBound, bounds.LowerBound, bounds.UpperBound)
                    )
                    .Sum(),
                Radius = report.Radius,
                Tiers = [.. report.Tiers.Select(tier => new Tier(tier.Priority, tier.UpperBound))],
                Optimization = plan.Optimization,
            };
        return repair.MapLeft<SolverError>(flaw => new SolverError.NumericalFailure(flaw.Reason));
    }

    /// <summary>
    /// A row moves if the point breaks it, or if the search meant it to and that is more than rounding.
    /// </summary>
    private static List<Move> Moves(SideClaim claim, RepairPlan plan)
    {
        var (system, x) = (claim.System, plan.X);
        var meant = plan.Moved.ToHashSet();
        var violations = system.Matrix.Violations(x, system.RowLower, system.RowUpper);
        bool MustMove(int row) =>
            PointCheck.OfRow(system, row, violations[row], x, claim.Tolerance.Value) == PointFit.Broken
            || (
                meant.Contains(Constraint.Row(row))
                && Math.Abs(violations[row])
                    > RowTolerance.DataShare * Tolerances.Magnitude(system.Matrix.Row(row), x, 0)
            );

        var rows = Vectors.Indexes(system.RowCount, row => violations[row] != 0 && MustMove(row));
        var lower = Vectors.Indexes(x.Length, j => x[j] < system.Lower[j]);
        var upper = Vectors.Indexes(x.Length, j => x[j] > system.Upper[j]);
        return
        [
            .. rows.Select(row => new Move(Constraint.Row(row), violations[row])),
            .. lower.Select(j => new Move(Constraint.LowerBound(j), x[j] - system.Lower[j])),
            .. upper.Select(j => new Move(Constraint.UpperBound(j), x[j] - system.Upper[j])),
        ];
    }

    /// <summary>A tree whose radius does not reach the witness says nothing about it.</summary>
    private static TierProof WithinReach(int priority, TierEvidence tier, Vec x)
    {
        var size = x.MaxAbs();
        var kept = Vectors.Indexes(tier.Trees.Count, k => tier.Trees[k].Radius > size);
        return new(
            priority,
            [.. kept.Select(k => tier.Trees[k])],
            tier.Shares.Count == 0 ? [] : [.. kept.Select(k => tier.Shares[k])]
        );
    }

    private static RepairStatus Status(SideReport report, List<TierEvidence> evidence, double gap)
    {
        if (report.Tiers.All(tier => tier.LowerBound >= tier.UpperBound * (1 - gap)))
        {
            return RepairStatus.Optimal;
        }

        var isClosed = report
            .Tiers.Zip(evidence, (tier, found) =>
                found.EngineBound >= tier.UpperBound * (1 - Math.Max(gap, EngineAccuracy))
            )
            .All(closed => closed);
        return isClosed ? RepairStatus.EngineOptimal : RepairStatus.BestFound;
    }

    private static double Cost(SideClaim claim, Move move) =>
        claim.Units.Weight(move.Constraint) * (claim.Settings.Cost == SideCost.Count ? 1 : Math.Abs(move.Violation));

    private static RowChange RowChange(SideClaim claim, Move move, Vec x)
    {
        var (row, violation) = (move.Constraint.Index, move.Violation);
        var (lower, upper) = claim.System.SidesOf(move.Constraint);
        var side = NewSide.Of(claim.System, row, violation, x);
        var isEquality = lower == upper;
        return new(
            row,
            violation,
            Cost(claim, move),
            violation < 0 || isEquality ? side : lower,
            violation > 0 || isEquality ? side : upper
        );
    }

    private static BoundChange BoundChange(SideClaim claim, Move move, Vec x) =>
        new(
            move.Constraint.AsBound(),
            Multipliers.Side(claim.System, move.Constraint, move.Violation),
            x[move.Constraint.Index],
            Cost(claim, move)
        );

    private sealed record Move(Constraint Constraint, double Violation);
}
