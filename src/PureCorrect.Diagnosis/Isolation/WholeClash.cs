using PureCorrect.Costs;
using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Isolation;

/// <summary>
/// Finds a conflict that only whole numbers have. No multipliers show it, so members are left out for as long as the
/// rest has no solution.
/// </summary>
internal static class WholeClash
{
    /// <summary>
    /// One trial gets this share of the time that is left, so that a hard one does not end the search.
    /// </summary>
    private const double TrialShare = 0.2;

    /// <summary>The share of the time for leaving out members; the rest is for the proof.</summary>
    private const double ReductionShare = 0.7;

    /// <summary>Tells whether whole numbers can meet the given members.</summary>
    public static Relaxed Test(Oracle oracle, IEnumerable<int> members, Budget budget, Domain? box = null)
    {
        var question = new Question(Prices(oracle.Model, members, _ => double.PositiveInfinity))
        {
            IsWhole = true,
            Box = box,
        };
        return oracle.Ask(question, budget);
    }

    /// <summary>
    /// The given members must have no whole solution. Those that come first are the first to be left out.
    /// </summary>
    public static Clash Of(Oracle oracle, IEnumerable<int> candidates, Budget budget)
    {
        var model = oracle.Model;
        var reducing = budget.Share(ReductionShare);
        var (members, isIrreducible) = Needed(
            [.. candidates],
            rest => Test(oracle, rest, reducing.Share(TrialShare)),
            reducing
        );
        var question = new Question(Prices(model, members, k => model.EvenPrices[k]));
        var sketch = new Brancher(oracle, question, target: 0, budget).Run();
        return new([.. members.Order()], sketch) { NeedsWholeNumbers = true, IsIrreducible = isIrreducible };
    }

    /// <summary>Adds the hard bounds that the conflict needs.</summary>
    public static Clash WithBounds(Oracle oracle, Clash clash, Budget budget)
    {
        var box = oracle.Model.Box;
        var columns = clash.Members.SelectMany(k => oracle.Model.Rows.Matrix.Row(k).Columns.ToArray()).Distinct();
        var all = columns
            .SelectMany(j => new VariableBound[] { new(j, false), new(j, true) })
            .Where(bound => double.IsFinite((bound.IsUpper ? box.Upper : box.Lower)[bound.Column]));
        Domain Only(HashSet<VariableBound> kept) =>
            Domain.Box(
                Vec.Build(box.Lower.Length, j => kept.Contains(new(j, false)) ? box.Lower[j] : double.NegativeInfinity),
                Vec.Build(box.Upper.Length, j => kept.Contains(new(j, true)) ? box.Upper[j] : double.PositiveInfinity)
            );
        var (bounds, isIrreducible) = Needed(
            [.. all],
            rest => Test(oracle, clash.Members, budget.Share(TrialShare), Only([.. rest])),
            budget
        );
        return clash with { Bounds = [.. bounds], IsIrreducible = clash.IsIrreducible && isIrreducible };
    }

    private static Vec Prices(ElasticModel model, IEnumerable<int> members, Func<int, double> price)
    {
        var kept = members.ToHashSet();
        return Vec.Build(model.Count, k => kept.Contains(k) ? price(k) : 0);
    }

    /// <summary>
    /// Leaves out ever smaller runs of items. Tells also whether each that is left was seen to be needed.
    /// </summary>
    private static (List<T> Items, bool IsIrreducible) Needed<T>(
        List<T> items,
        Func<List<T>, Relaxed> test,
        Budget budget
    )
    {
        var isSure = true;
        for (var run = (items.Count + 1) / 2; run > 0; run = run == 1 ? 0 : (run + 1) / 2)
        {
            for (var start = 0; start < items.Count; )
            {
                if (budget.IsSpent)
                {
                    return (items, false);
                }

                List<T> rest = [.. items.Take(start), .. items.Skip(start + run)];
                var answer = test(rest);
                isSure &= run > 1 || answer.IsInfeasible || answer.HasPoint;
                (items, start) = answer.IsInfeasible ? (rest, start) : (items, start + run);
            }
        }

        return (items, isSure);
    }
}
