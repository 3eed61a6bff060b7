using LanguageExt;
using PureCorrect.Audit;
using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>
/// Turns a plan into a repair. What moves is read off the user's own numbers, and both bounds come from the auditor.
/// </summary>
internal sealed class Sealing
{
    /// <summary>
    /// A search for whole numbers is right to about this share, so a repair this near to its bound has reached it.
    /// </summary>
    private const double EngineAccuracy = 1e-5;

    private readonly ElasticModel model;
    private readonly Plan plan;
    private readonly double gap;
    private readonly Vec x;
    private readonly Vec violations;
    private readonly ValueList<int> moved;

    private Sealing(Oracle oracle, Plan plan, double gap)
    {
        model = oracle.Model;
        this.plan = plan;
        this.gap = gap;
        x = oracle.Snapped(plan.Point);
        violations = model.Rows.Violations(x);
        moved = Vectors.Indexes(model.Count, k =>
            model.Members[k].IsRow ? !model.Rows.IsTolerated(k, violations[k], x, 0) : violations[k] != 0
        );
    }

    public static Either<SolverError, SideRepair> Of(Oracle oracle, Plan plan, double gap) =>
        new Sealing(oracle, plan, gap).Audited();

    private Either<SolverError, SideRepair> Audited()
    {
        ValueList<int> numbers =
        [
            .. moved.Where(k => model.Tiers[k] >= 0).Select(k => model.System.Numbering.NumberOf(model.Members[k])),
        ];
        var evidence = plan
            .Tiers.Concat(Enumerable.Repeat(new Plan.Evidence(0, [], []), model.TierCount - plan.Tiers.Count))
            .ToList();
        ValueList<TierProof> proofs =
        [
            .. evidence.Select((tier, k) => new TierProof(model.Claim.Priorities[k], tier.Trees, tier.Shares)),
        ];
        var repair =
            from witness in SideWitness.Of(model.Claim, x.ToValueList(), numbers)
            from report in SideAuditor.Derive(model.Claim, witness, [.. proofs.Select(WithinReach)])
            let certificate = new SideCertificate(
                model.Claim.Settings,
                Fingerprint.Of(model.System),
                witness.X,
                numbers,
                report.LowerBound,
                report.UpperBound,
                [.. proofs.Select(WithinReach)]
            )
            select new SideRepair(
                model.System,
                Status(report, evidence),
                certificate,
                [.. moved.Where(IsRow).Select(RowChange)],
                [.. moved.Where(k => !IsRow(k)).Select(BoundChange)]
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

    /// <summary>A tree whose radius does not reach the witness says nothing about it.</summary>
    private TierProof WithinReach(TierProof proof)
    {
        var kept = Vectors.Indexes(proof.Trees.Count, k => proof.Trees[k].Radius > x.MaxAbs());
        return proof with
        {
            Trees = [.. kept.Select(k => proof.Trees[k])],
            Shares = proof.Shares.Count == 0 ? [] : [.. kept.Select(k => proof.Shares[k])],
        };
    }

    private RepairStatus Status(SideReport report, List<Plan.Evidence> evidence)
    {
        if (moved.Count == 0)
        {
            return RepairStatus.Consistent;
        }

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

    private bool IsRow(int member) => model.Members[member].IsRow;

    private double Cost(int member) =>
        model.Weights[member] * (model.Claim.Settings.Cost == SideCost.Count ? 1 : Math.Abs(violations[member]));

    private RowChange RowChange(int k)
    {
        var (rows, violation) = (model.Rows, violations[k]);
        var side = NewSide.Of(rows.Side(k, violation), violation, rows.Magnitude(k, violation, x), rows.IsEquality(k));
        var lower = violation < 0 || rows.IsEquality(k) ? side : rows.Lower[k];
        var upper = violation > 0 || rows.IsEquality(k) ? side : rows.Upper[k];
        return new(model.Members[k].Index, violation, Cost(k), lower, upper);
    }

    private BoundChange BoundChange(int k) =>
        new(model.Members[k].AsBound(), model.Rows.Side(k, violations[k]), x[model.Members[k].Index], Cost(k));
}
