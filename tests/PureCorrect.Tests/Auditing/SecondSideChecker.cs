namespace PureCorrect.Tests.Auditing;

/// <summary>
/// The bounds of a repair that moves sides, worked out from docs/certificates.md alone, in plain doubles.
/// </summary>
public sealed class SecondSideChecker(LinearSystem system, SideCertificate certificate)
{
    private readonly List<Line> lines = Line.Of(system);
    private readonly SideSettings settings = certificate.Settings;
    private readonly int[] columns = [.. Enumerable.Range(0, system.ColumnCount)];

    public List<Line> Movable =>
        lines.FindAll(line => !IsHard(line) && (double.IsFinite(line.Lower) || double.IsFinite(line.Upper)));

    public IEnumerable<int> Priorities => Movable.Select(Priority).Distinct().OrderDescending().DefaultIfEmpty(0);

    public double Cost(int priority) =>
        certificate
            .Moved.Select(number => lines[number])
            .Where(line => Priority(line) == priority)
            .Sum(line =>
                Weight(line) * (settings.Cost == SideCost.Count ? 1 : Math.Abs(line.Violation(certificate.Witness)))
            );

    public double Bound(TierProof tier)
    {
        if (settings.Cost == SideCost.Absolute)
        {
            double OfLeaf((DualNode.Leaf Leaf, double Least) end) =>
                Priced(
                    tier.Priority,
                    end.Least,
                    end.Leaf.Constraints.Select((number, k) => (number, Math.Abs((double)end.Leaf.Multipliers[k])))
                );
            return tier.Trees.Select(tree => Leaves(tree).Select(OfLeaf).Append(Inf).Min()).Append(0).Max();
        }

        var proved = tier
            .Trees.Select((tree, k) => (Leaves: Leaves(tree), Share: tier.Shares[k]))
            .Where(tree => tree.Leaves.All(end => end.Least > 0))
            .ToList();
        var loads = proved.SelectMany(
            tree => tree.Leaves.SelectMany(end => end.Leaf.Constraints).Distinct(),
            (tree, number) => (number, tree.Share)
        );
        var bound = Priced(tier.Priority, proved.Sum(tree => tree.Share), loads);
        return Movable.Where(line => Priority(line) == tier.Priority).All(line => double.IsInteger(Weight(line)))
            ? Math.Ceiling(bound - 1e-9)
            : bound;
    }

    public List<(DualNode.Leaf Leaf, double Least)> Leaves(DualTree tree)
    {
        double End(int j, int sign)
        {
            var bound = lines[system.RowCount + j + (sign > 0 ? columns.Length : 0)];
            var end = IsHard(bound) ? sign * bound.Side(sign) : Inf;
            return sign * (settings.IntegerColumns.Contains(j) ? Math.Floor(end) : end);
        }

        return Walk(new(tree.Nodes), [.. columns.Select(j => End(j, -1))], [.. columns.Select(j => End(j, 1))]);
    }

    private bool IsHard(Line line) =>
        line.IsHard(settings.ProtectedRows, settings.SoftBounds, settings.ProtectedBounds);

    private double Weight(Line line) => line.Weight(settings.Weights);

    private int Priority(Line line) =>
        line.Bound is null && settings.Priorities.Count > 0 ? settings.Priorities[line.Number] : 0;

    private double Priced(int priority, double gain, IEnumerable<(int Number, double Load)> loads)
    {
        var rates = loads
            .GroupBy(entry => lines[entry.Number], entry => entry.Load)
            .Where(member => !IsHard(member.Key) && member.Sum() > 0)
            .ToLookup(member => Priority(member.Key), member => member.Sum() / Weight(member.Key));
        var rest = gain - rates.Where(rate => rate.Key > priority).Sum(rate => rate.Max() * Cost(rate.Key));
        return rest <= 1e-9 || rates.Any(rate => rate.Key < priority) ? 0 : rest / rates[priority].Append(0).Max();
    }

    private List<(DualNode.Leaf Leaf, double Least)> Walk(Queue<DualNode> nodes, double[] lower, double[] upper)
    {
        var node = nodes.Dequeue();
        if (node is DualNode.Split split)
        {
            var below = Walk(
                nodes,
                lower,
                [.. upper.Select((end, j) => j == split.Variable ? Math.Min(end, split.At) : end)]
            );
            return
            [
                .. below,
                .. Walk(
                    nodes,
                    [.. lower.Select((end, j) => j == split.Variable ? Math.Max(end, split.At + 1) : end)],
                    upper
                ),
            ];
        }

        var leaf = (DualNode.Leaf)node;
        var terms = leaf
            .Constraints.Select((number, k) => (Line: lines[number], U: (double)leaf.Multipliers[k]))
            .ToList();
        double Least(int j) =>
            terms.Sum(term => term.U * term.Line.Normal[j]) is var slope && slope != 0
                ? Math.Min(slope * lower[j], slope * upper[j])
                : 0;
        return columns.Any(j => lower[j] > upper[j])
            ? []
            : [(leaf, columns.Sum(Least) - terms.Sum(term => term.U * term.Line.Side(term.U)))];
    }
}
