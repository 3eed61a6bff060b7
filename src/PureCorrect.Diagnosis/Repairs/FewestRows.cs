using LanguageExt;
using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Isolation;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>The count: tier after tier, the fewest rows and bounds to move.</summary>
internal static class FewestRows
{
    /// <summary>The search leaves this share of the time for the choice among equals.</summary>
    private const double SpareShare = 0.1;

    /// <summary>
    /// The first repair with whole numbers is only a start, so it gets this share of the time and a wide gap.
    /// </summary>
    private const double FirstShare = 0.3;
    private const double FirstGap = 0.9;

    public static Either<SolverError, Plan> Run(Oracle oracle, Effort effort, Vec? objective, IEnumerable<Clash> known)
    {
        var question = new Dropping(oracle, 0).Without(new System.Collections.Generic.HashSet<int>()) with
        {
            Gap = FirstGap,
        };
        return FirstRepair
            .Of(oracle, question, effort, effort.Budget.Share(FirstShare))
            .Map(first =>
                FromPoint(
                    oracle,
                    effort,
                    first.Point,
                    objective,
                    known.Any() ? known : Late(oracle, effort, first.Root)
                )
            );
    }

    /// <summary>If the first LP took all the time, its multipliers are the only conflict there will be.</summary>
    private static IEnumerable<Clash> Late(Oracle oracle, Effort effort, Relaxed root) =>
        effort.Budget.IsSpent && root is { IsOptimal: true, IsFree: false }
            ? [FractionalClash.Described(oracle.Model, root.Multipliers)]
            : [];

    private static Plan FromPoint(Oracle oracle, Effort effort, Relaxed first, Vec? objective, IEnumerable<Clash> known)
    {
        var model = oracle.Model;
        var clashes = known.ToList();
        var plan = new Plan(first, []);
        for (var tier = 0; tier < model.TierCount; tier++)
        {
            var budget = effort.Budget.Share((1 - SpareShare) / (model.TierCount - tier));
            var (point, evidence) = new TierCount(oracle, effort, tier, clashes, plan.Point).Run(budget);
            plan = new(point, [.. plan.Tiers, evidence]);
        }

        return new AmongEquals(oracle, effort).OfFewestRows(
            plan,
            [.. clashes.Select(clash => clash.Members)],
            objective
        );
    }
}
