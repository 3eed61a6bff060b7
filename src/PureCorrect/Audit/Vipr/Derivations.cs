using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "The derivations" in the specification. It checks one after another, and keeps each only until its last use.
/// </summary>
internal sealed class Derivations
{
    private readonly ViprProblem problem;
    private readonly Rational? best;
    private readonly bool[] isWhole;
    private readonly WeightedSum sum;
    private readonly Dictionary<int, Known> known = [];

    /// <summary>For each variable and sense, the tightest bound so far that rests on no assumption.</summary>
    private readonly Dictionary<(int Column, int Sense), Rational> globalBounds = [];
    private readonly ViprConstraint? goal;
    private int count;

    /// <summary>
    /// Initializes a new instance of the <see cref="Derivations"/> class, with the objective of the best checked
    /// solution.
    /// </summary>
    public Derivations(ViprProblem problem, Rational? best)
    {
        (this.problem, this.best) = (problem, best);
        (isWhole, sum) = (new bool[problem.Variables.Count], new(problem.Variables.Count));
        foreach (var column in problem.Integers)
        {
            isWhole[column] = true;
        }

        goal = problem.DualBound is { } bound ? new(problem.Objective, problem.Sense, bound) : null;
        foreach (var premise in problem.Premises)
        {
            Accept(premise, []);
        }
    }

    /// <summary>
    /// Gets a value indicating whether the claimed contradiction or bound has followed without assumptions.
    /// </summary>
    public bool HasReachedGoal { get; private set; }

    /// <summary>Gets how many constraints are held.</summary>
    public int HeldCount => known.Count;

    /// <summary>Checks the next derivation. Gives null, or why it does not follow.</summary>
    public string? Add(ViprLine line)
    {
        var (target, used) = (line.Constraint, line.Reason!.Used.ToList());
        if (!used.TrueForAll(known.ContainsKey))
        {
            return "it rests on a constraint that does not come before it";
        }

        var flaw = line.Reason switch
        {
            ViprReason.Assumption => null,
            ViprReason.Cutoff => CutoffFlaw(target),
            ViprReason.Sum plain => Added(plain.Parts) ?? SumFlaw(target, plain.IsRounded),
            ViprReason.WeakSum weak => Added(weak.Parts) ?? WeakFlaw(target, weak.Bounds),
            ViprReason.Unsplit cases => UnsplitFlaw(target, cases),
            _ => "it is incomplete; the VIPR tool viprcomp can fill in its multipliers",
        };
        if (flaw is null)
        {
            var assumptions = AssumptionsOf(line.Reason);
            used.FindAll(index => known[index].LastUse <= count).ForEach(index => known.Remove(index));
            Accept(line, assumptions);
        }

        return flaw;
    }

    /// <summary>Gives the bounds that a constraint of one variable sets, each with its sense.</summary>
    private static IEnumerable<((int Column, int Sense) Bound, Rational Value)> BoundsOf(ViprConstraint constraint)
    {
        if (constraint.Terms.Count != 1)
        {
            return [];
        }

        var (column, factor) = (constraint.Terms.Columns[0], constraint.Terms[0]);
        int[] senses = constraint.Sense == 0 ? [1, -1] : [constraint.Sense * factor.Sign];
        return senses.Select(sense => ((column, sense), constraint.Side / factor));
    }

    private static void Tighten(Dictionary<(int Column, int Sense), Rational> bounds, ViprConstraint constraint)
    {
        foreach (var (bound, value) in BoundsOf(constraint))
        {
            bounds[bound] =
                bounds.TryGetValue(bound, out var old) && bound.Sense * old.CompareTo(value) > 0 ? old : value;
        }
    }

    private ValueList<int> AssumptionsOf(ViprReason reason) =>
        reason switch
        {
            ViprReason.Assumption => [count],
            ViprReason.Unsplit cases =>
            [
                .. known[cases.First]
                    .Assumptions.Where(index => index != cases.FirstCase)
                    .Union(known[cases.Second].Assumptions.Where(index => index != cases.SecondCase)),
            ],
            _ => [.. reason.Used.SelectMany(index => known[index].Assumptions).Distinct()],
        };

    private void Accept(ViprLine line, ValueList<int> assumptions)
    {
        if (assumptions.Count == 0)
        {
            Tighten(globalBounds, line.Constraint);
            HasReachedGoal |= goal is null ? line.Constraint.IsAbsurd : line.Constraint.Dominates(goal);
        }

        if (line.LastUse > count)
        {
            known[count] = new(line.Constraint, assumptions, line.LastUse);
        }

        count++;
    }

    private string? Added(ValueList<(int Index, Rational Multiplier)> parts) =>
        sum.Of([.. parts.Select(part => (known[part.Index].Constraint, part.Multiplier))]);

    private string? SumFlaw(ViprConstraint target, bool isRounded)
    {
        if (sum.IsAbsurd)
        {
            return null;
        }

        var missing = sum.ShortOf(target.Terms);
        if (missing.Count > 0)
        {
            return $"its sum has another coefficient of {problem.Variables[missing[0].Column]}";
        }

        if (isRounded && !target.Terms.IsIntegral(column => isWhole[column]))
        {
            return "it rounds a sum that need not be whole";
        }

        var (sense, side) = (sum.Sense == 0 && isRounded ? target.Sense : sum.Sense, sum.Side);
        if (isRounded && sense != 0)
        {
            side = sense > 0 ? side.Ceiling() : side.Floor();
        }

        return ViprConstraint.Implies(sense, side, target) ? null : "its sum has a weaker side or another sense";
    }

    /// <summary>What the sum lacks of each variable is made up from a bound of that variable.</summary>
    private string? WeakFlaw(ViprConstraint target, ValueList<int> listed)
    {
        if (sum.IsAbsurd || target.Sense == 0)
        {
            return SumFlaw(target, isRounded: false);
        }

        var local = new Dictionary<(int Column, int Sense), Rational>();
        foreach (var index in listed)
        {
            Tighten(local, known[index].Constraint);
        }

        Rational fromBounds = 0;
        foreach (var (column, missing) in sum.ShortOf(target.Terms))
        {
            var bound = (column, target.Sense * missing.Sign);
            if (!local.TryGetValue(bound, out var value) && !globalBounds.TryGetValue(bound, out value))
            {
                return $"it needs a bound on {problem.Variables[column]} that the proof does not have";
            }

            fromBounds += missing * value;
            if (WeightedSum.IsTooLong(fromBounds.Denominator))
            {
                return WeightedSum.TooLong;
            }
        }

        var side = sum.Side + fromBounds / sum.Scale;
        return ViprConstraint.Implies(sum.Sense, side, target) ? null : "its sum and the bounds give a weaker side";
    }

    private string? UnsplitFlaw(ViprConstraint target, ViprReason.Unsplit cases)
    {
        if (!known[cases.First].Constraint.Dominates(target) || !known[cases.Second].Constraint.Dominates(target))
        {
            return "it does not follow in both of its cases";
        }

        var (one, other) = (known[cases.FirstCase].Constraint, known[cases.SecondCase].Constraint);
        var (below, above) = one.Sense < 0 ? (one, other) : (other, one);
        var coverAll =
            (below.Sense, above.Sense) == (-1, 1)
            && below.Terms == above.Terms
            && below.Terms.IsIntegral(column => isWhole[column])
            && below.Side.IsWhole
            && above.Side == below.Side + 1;
        return coverAll ? null : "its two cases do not cover all whole numbers";
    }

    /// <summary>An objective that is always whole must improve by 1 if it improves at all.</summary>
    private string? CutoffFlaw(ViprConstraint target)
    {
        if (best is null)
        {
            return "it rests on a solution, and the proof has none";
        }

        var step = problem.Objective.IsIntegral(column => isWhole[column]) ? problem.Sense : 0;
        var cutoff = new ViprConstraint(problem.Objective, -problem.Sense, best.Value - step);
        return cutoff.Dominates(target) ? null : "it cuts off more than the best solution allows";
    }

    private sealed record Known(ViprConstraint Constraint, ValueList<int> Assumptions, int LastUse);
}
