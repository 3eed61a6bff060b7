using PureCorrect.Costs;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Elastic;

/// <summary>
/// Looks for a small tree of splits in whose every leaf an elastic LP costs more than a target. The engine's own search
/// leaves no proof, so this one is plain branch and bound, with strong branching.
/// </summary>
internal sealed record BranchAndBound(ElasticModel Model, ElasticProblem Problem, double Target, Solver Solver)
{
    private const int NodeLimit = 2000;

    /// <summary>Both children of this many splits are solved before one is chosen.</summary>
    private const int TrialLimit = 12;

    /// <summary>Beside a big M, even a value this near to a whole number may not be one.</summary>
    private const double WholeTolerance = 1e-13;

    /// <summary>
    /// A child that gains nothing counts as gaining this share of what is missing, so that the other still decides.
    /// </summary>
    private const double LeastGain = 1e-4;

    /// <summary>Gives the tree, or null if there is none within the limits.</summary>
    public ValueList<FloatingNode>? Tree()
    {
        var root = Model.Claim.Root.Value;
        var nodes = new List<FloatingNode>();
        var pending = new Stack<Node>([Solve(Domain.Box(root.Lower, root.Upper))]);
        while (pending.TryPop(out var node))
        {
            if (IsClosed(node))
            {
                nodes.Add(new(null, FloatingLeaf.Of(Model.Members, node.Solution.Multipliers, node.Box)));
                continue;
            }

            if (nodes.Count > NodeLimit || !node.Solution.IsOptimal || BestSplit(node) is not { } best)
            {
                return null;
            }

            nodes.Add(new(best.Split, null));
            pending.Push(best.Upper);
            pending.Push(best.Lower);
        }

        return [.. nodes];
    }

    private bool IsClosed(Node node) =>
        node.Solution.IsInfeasible || (node.Solution.IsOptimal && node.Solution.Cost > Target);

    private Node Solve(Domain box) =>
        new(box, Model.Solve(Problem with { Box = box, IsWhole = false, WantsRay = true }, Solver));

    private Branching? BestSplit(Node node)
    {
        var (box, x) = (node.Box, node.Solution.X);
        double Fraction(int j) => Math.Abs(x[j] - Math.Round(x[j]));
        var fractional = Model.Integers.Where(j =>
            Fraction(j) > WholeTolerance && x[j] > box.Lower[j] && x[j] < box.Upper[j]
        );
        Branching? best = null;
        foreach (var j in fractional.OrderByDescending(Fraction).Take(TrialLimit))
        {
            var at = Math.Floor(x[j]);
            var lower = Solve(box with { Upper = box.Upper.With(j, at) });
            var upper = Solve(box with { Lower = box.Lower.With(j, at + 1) });
            var branching = new Branching(new(j, at), lower, upper, Gain(node, lower) * Gain(node, upper));
            if (IsClosed(lower) && IsClosed(upper))
            {
                return branching;
            }

            best = best?.Score >= branching.Score ? best : branching;
        }

        return best;
    }

    /// <summary>Gives the share of the way to the target that a split takes one of its children.</summary>
    private double Gain(Node parent, Node child)
    {
        if (IsClosed(child))
        {
            return 1;
        }

        var missing = Target - parent.Solution.Cost;
        return missing > 0 && child.Solution.IsOptimal
            ? Math.Max(LeastGain, (child.Solution.Cost - parent.Solution.Cost) / missing)
            : LeastGain;
    }

    private sealed record Node(Domain Box, ElasticSolution Solution);

    private sealed record Branching(DualNode.Split Split, Node Lower, Node Upper, double Score);
}
