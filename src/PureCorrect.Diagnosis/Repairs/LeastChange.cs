using LanguageExt;
using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>The absolute cost: one elastic program for each tier, with the costs of the tiers above held.</summary>
internal sealed class LeastChange(Oracle oracle, Effort effort)
{
    /// <summary>
    /// A search for whole numbers leaves this share of the time for its proof and the choice among equals.
    /// </summary>
    private const double SpareShare = 0.1;

    /// <summary>The search for a tree takes at most this share of the time so far, or the given seconds.</summary>
    private const double TreeShare = 0.15;
    private const double TreeSeconds = 0.25;

    private ElasticModel Model => oracle.Model;

    public Either<SolverError, Plan> Run(Vec? objective) =>
        from first in FirstRepair.Of(oracle, Question(0, []), effort, WholeBudget(0))
        let top = new Plan(first.Point, [Evidence(Question(0, []), first)])
        let plan = Enumerable.Range(1, Model.TierCount - 1).Aggregate(top, NextTier)
        select plan.Point.HasPoint ? new AmongEquals(oracle, effort).OfLeastChange(plan, objective) : plan;

    private Question Question(int tier, Vec held) =>
        new(Model.Prices(k => Model.Tiers[k] == tier ? Model.Weights[k] : 0))
        {
            Held = held,
            Gap = effort.Gap / 2,
            Watcher = effort.Report,
        };

    private Budget WholeBudget(int tier) => effort.Budget.Share((1 - SpareShare) / (Model.TierCount - tier));

    private Plan NextTier(Plan plan, int tier)
    {
        if (!plan.Point.HasPoint)
        {
            return plan;
        }

        var question = Question(tier, Model.Spent(plan.Point)[..tier]);
        var root = oracle.Ask(question, effort.Essential);
        var hasIntegers = Model.Integers.Count > 0;
        var whole = hasIntegers
            ? oracle.Ask(question with { IsWhole = true, Start = plan.Point }, WholeBudget(tier))
            : root;
        var point = hasIntegers
            ? oracle.Polished(question, whole, effort.Grace)
            : oracle.Sharpened(question, root, effort.Grace);
        var found = new FirstRepair(root, whole, point.HasPoint ? point : plan.Point);
        return new(found.Point, [.. plan.Tiers, Evidence(question, found)]);
    }

    /// <summary>
    /// The LP's multipliers bound the cost with whole numbers too. Where they leave a gap, a small tree may close it.
    /// </summary>
    private Plan.Evidence Evidence(Question question, FirstRepair found)
    {
        var (root, whole, point) = found;
        if (!root.IsOptimal)
        {
            return new(0, [], []);
        }

        var bound = whole.IsInfeasible ? root.Cost : Math.Max(root.Cost, whole.Bound);
        var target = point.Cost * (1 - effort.Gap / 2);
        var tree =
            root.Cost < target && Model.Integers.Count > 0 && whole.IsOptimal
                ? new Brancher(oracle, question, target, effort.Beside(TreeShare, TreeSeconds)).Run()
                : null;
        var sketch = tree ?? Sketch.Single(Draft.Of(Model.Members, root.Multipliers, Model.Box));
        return new(
            bound,
            point.IsFree ? [] : [TreeMaker.ForCost(oracle, sketch, question.Held.Length, effort.Grace)],
            []
        );
    }
}
