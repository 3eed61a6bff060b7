using PureCorrect.Costs;
using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Proofs;

/// <summary>
/// Looks for a small tree of splits in whose every leaf the LP costs more than a target. The engine's own search leaves
/// no proof, so this one is plain branch and bound.
/// </summary>
internal sealed class Brancher(Oracle oracle, Question question, double target, Budget budget)
{
    private const int SolveLimit = 6000;

    /// <summary>Both parts of this many splits are solved before one is chosen.</summary>
    private const int TrialLimit = 12;

    /// <summary>A value this near to a whole number is one.</summary>
    private const double WholeTolerance = 1e-7;

    /// <summary>
    /// A part that gains nothing counts as gaining this share of what is missing, so that the other part still decides.
    /// </summary>
    private const double LeastGain = 1e-4;

    private readonly List<Sketch> nodes = [];
    private int solves;

    /// <summary>Gives the tree, or null if there is none within the limits.</summary>
    public ValueList<Sketch>? Run()
    {
        var (model, box) = (oracle.Model, question.Box ?? oracle.Model.Box);
        var lower = Vec.Build(box.Lower.Length, j =>
            model.Claim.IsInteger(j) ? Math.Ceiling(box.Lower[j]) : box.Lower[j]
        );
        var upper = Vec.Build(box.Upper.Length, j =>
            model.Claim.IsInteger(j) ? Math.Floor(box.Upper[j]) : box.Upper[j]
        );
        var pending = new Stack<Part>([Solve(Domain.Box(lower, upper))]);
        while (pending.TryPop(out var part))
        {
            if (IsClosed(part))
            {
                nodes.Add(new(null, Draft.Of(model.Members, part.Answer.Multipliers, part.Box)));
                continue;
            }

            if (solves > SolveLimit || !part.Answer.IsOptimal || BestSplit(part) is not { } best)
            {
                return null;
            }

            nodes.Add(new(best.Split, null));
            pending.Push(best.Upper);
            pending.Push(best.Lower);
        }

        return [.. nodes];
    }

    private bool IsClosed(Part part) =>
        part.Answer.IsInfeasible || (part.Answer.IsOptimal && part.Answer.Cost > target);

    private Part Solve(Domain box)
    {
        solves++;
        return new(box, oracle.Ask(question with { Box = box, IsWhole = false, WantsRay = true }, budget));
    }

    private Choice? BestSplit(Part part)
    {
        var x = part.Answer.X;
        double Fraction(int j) => Math.Abs(x[j] - Math.Round(x[j]));
        Choice? best = null;
        foreach (
            var j in oracle
                .Model.Integers.Where(j => Fraction(j) > WholeTolerance)
                .OrderByDescending(Fraction)
                .Take(TrialLimit)
        )
        {
            var at = Math.Floor(x[j]);
            var lower = Solve(part.Box with { Upper = part.Box.Upper.With(j, at) });
            var upper = Solve(part.Box with { Lower = part.Box.Lower.With(j, at + 1) });
            var choice = new Choice(new(j, at), lower, upper, Gain(part, lower) * Gain(part, upper));
            if (IsClosed(lower) && IsClosed(upper))
            {
                return choice;
            }

            best = best?.Score >= choice.Score ? best : choice;
        }

        return best;
    }

    /// <summary>Gives the share of the way to the target that a split takes one of its parts.</summary>
    private double Gain(Part parent, Part part)
    {
        if (IsClosed(part))
        {
            return 1;
        }

        var missing = target - parent.Answer.Cost;
        return missing > 0 && part.Answer.IsOptimal
            ? Math.Max(LeastGain, (part.Answer.Cost - parent.Answer.Cost) / missing)
            : LeastGain;
    }

    private sealed record Part(Domain Box, Relaxed Answer);

    private sealed record Choice(DualNode.Split Split, Part Lower, Part Upper, double Score);
}
