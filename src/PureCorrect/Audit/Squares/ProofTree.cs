using LanguageExt;
using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>"The lower bound" in the specification: the least value of the leaves of a well-formed tree.</summary>
internal sealed class ProofTree
{
    /// <summary>
    /// Exact arithmetic is slow, so it settles near ties only while leaves times stored entries stays below this.
    /// </summary>
    private const long ExactWorkLimit = 20_000_000;

    private static readonly Interval Unknown = new(double.NegativeInfinity, double.PositiveInfinity);

    private readonly Claim claim;
    private readonly ValueList<ProofNode> nodes;

    private ProofTree(Claim claim, ValueList<ProofNode> nodes) => (this.claim, this.nodes) = (claim, nodes);

    public static Either<Flaw, ProofTree> Of(Claim claim, ValueList<ProofNode> nodes)
    {
        var flaw = TreeForm.FlawOf(nodes, node => node is ProofNode.Split, node => NodeFlaw(claim, node));
        return flaw is null ? new ProofTree(claim, nodes) : flaw;
    }

    /// <summary>
    /// Gives the least leaf value. A leaf that rounding leaves just short of <paramref name="wanted"/> is redone
    /// exactly.
    /// </summary>
    public double LowerBound(double wanted)
    {
        var least = double.PositiveInfinity;
        var exactLeavesLeft = ExactWorkLimit / (claim.System.Matrix.Values.Length + claim.System.Numbering.Count);
        var box = new Box(Root());
        foreach (var node in nodes.AsSpan())
        {
            if (node is ProofNode.Split)
            {
                var split = (ProofNode.Split)node;
                box.Enter(split.Axis, split.At, split.At);
                continue;
            }

            var leaf = (ProofNode.Leaf)node;
            var u = LeafMultipliers.Of(claim, leaf);
            var enclosure = LeafBound<Interval>.On(claim, u, leaf.Mu, box) ?? Unknown;

            // A cost is never negative, whatever the leaf says.
            var value = double.MaxNumber(enclosure.Floor, 0);
            var isNearTie = value < wanted && !(enclosure.Ceiling < wanted);
            if (isNearTie && exactLeavesLeft-- > 0)
            {
                value = Math.Max(value, LeafBound<Dyadic>.On(claim, u, leaf.Mu, box)?.Floor ?? 0);
            }

            least = box.IsEmpty ? least : Math.Min(least, value);
            box.LeaveLeaf();
        }

        return least;
    }

    private static Flaw? NodeFlaw(Claim claim, ProofNode node) =>
        node switch
        {
            ProofNode.Split split when split.Axis < 0 || split.Axis >= claim.System.ColumnCount => Flaw.SplitIsNowhere,
            ProofNode.Split split => double.IsFinite(split.At) ? null : Flaw.SplitIsNowhere,
            ProofNode.Leaf leaf => LeafMultipliers.FlawOf(claim, leaf),
            _ => Flaw.NodeIsMissing,
        };

    /// <summary>
    /// Gives a box that holds the whole domain. Its radius is the root of gamma / (1 - delta), rounded up.
    /// </summary>
    private RootBox Root()
    {
        var squared = Interval.QuotientUp(claim.Gamma, (Interval)1 - claim.Coordinates.Distortion);
        var radius = claim.Gamma == 0 ? 0 : Math.BitIncrement(Math.Sqrt(squared.Ceiling));
        return RootBox.Of(claim.System.ColumnCount, j =>
        {
            var (lower, upper) = claim.Coordinates.IsOwnAxis(j) ? claim.Units.HardBounds(j) : (-radius, radius);
            return (Math.Max(lower, -radius), Math.Min(upper, radius));
        });
    }
}
