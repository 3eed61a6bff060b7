namespace PureCorrect.Tests.Auditing;

/// <summary>The bounds of a repair by squares, worked out from docs/certificates.md alone, in plain doubles.</summary>
public sealed class SecondChecker(LinearSystem system, Certificate certificate)
{
    private readonly List<Line> lines = Line.Of(system);
    private readonly RepairSettings settings = certificate.Settings;
    private readonly int[] columns = [.. Enumerable.Range(0, system.ColumnCount)];

    private double Gamma => settings.Gamma ?? Inf;

    private double Delta =>
        columns.Max(j => columns.Sum(k => Math.Abs(columns.Sum(i => Q(i, j) * Q(i, k)) - (j == k ? 1 : 0))));

    /// <summary>Gives f(x), which is infinite outside the domain.</summary>
    public double Cost(IReadOnlyList<double> x)
    {
        double Term(Line line)
        {
            var v = line.Violation(x);
            return v == 0 ? 0 : v * v / (Beta(line, v) + columns.Sum(j => S(line, j) * x[j] * x[j]));
        }

        return x.SquaredNorm() > Gamma ? Inf : lines.Sum(Term) + settings.Rho * x.SquaredNorm();
    }

    public double LowerBound()
    {
        var radius = Math.Sqrt(Gamma / (1 - Delta));
        double End(int j, int sign)
        {
            var bound = lines[system.RowCount + j + (sign > 0 ? columns.Length : 0)];
            var isOwnAxis = columns.All(k => Q(j, k) == (j == k ? 1 : 0));
            return isOwnAxis && IsHard(bound) ? sign * Math.Min(radius, sign * bound.Side(sign)) : sign * radius;
        }

        return Walk(new(certificate.Tree), [.. columns.Select(j => End(j, -1))], [.. columns.Select(j => End(j, 1))]);
    }

    private static double Least(double c, double g, double lower, double upper)
    {
        double At(double y) => double.IsFinite(y) ? (c * y + 2 * g) * y : AtInfinity(c, g * Math.Sign(y));
        return c > 0 ? At(Math.Clamp(-g / c, lower, upper)) : Math.Min(At(lower), At(upper));
    }

    private static double AtInfinity(double c, double slope) =>
        (c, slope) switch
        {
            (0, 0) => 0,
            (0, > 0) => Inf,
            _ => -Inf,
        };

    private double Q(int i, int j) =>
        certificate.Basis.Count > 0 ? certificate.Basis[i * columns.Length + j] : Convert.ToDouble(i == j);

    private bool IsHard(Line line) =>
        line.IsHard(settings.ProtectedRows, settings.SoftBounds, settings.ProtectedBounds);

    private double Beta(Line line, double sign) =>
        IsHard(line)
            ? 0
            : Math.Pow(settings.Change == ChangeMode.Relative ? line.Side(sign) : 1, 2) / line.Weight(settings.Weights);

    private double S(Line line, int j)
    {
        var a = line.Normal[j];
        var unit = settings.Change switch
        {
            ChangeMode.All => 1,
            ChangeMode.Nonzeros => Math.Sign(a),
            ChangeMode.Relative => a,
            _ => 0,
        };
        return line.Bound is not null || IsHard(line) || settings.FrozenColumns.Contains(j)
            ? 0
            : unit * unit / line.Weight(settings.Weights);
    }

    private double Walk(Queue<ProofNode> nodes, double[] lower, double[] upper)
    {
        var node = nodes.Dequeue();
        if (node is not ProofNode.Split split)
        {
            return columns.Any(j => lower[j] > upper[j]) ? Inf : Value((ProofNode.Leaf)node, lower, upper);
        }

        var below = Walk(nodes, lower, [.. upper.Select((end, j) => j == split.Axis ? Math.Min(end, split.At) : end)]);
        return Math.Min(
            below,
            Walk(nodes, [.. lower.Select((end, j) => j == split.Axis ? Math.Max(end, split.At) : end)], upper)
        );
    }

    private double Value(ProofNode.Leaf leaf, double[] lower, double[] upper)
    {
        double Implied(Line line) =>
            leaf.Point.Count == 0 || line.Bound is not null || IsHard(line)
                ? 0
                : leaf.Scale * line.Weight(settings.Weights) * line.Violation(leaf.Point);
        var listed = leaf.Constraints.Select((number, k) => (number, leaf.Multipliers[k])).ToDictionary();
        var terms = lines
            .Select(line => (Line: line, U: listed.GetValueOrDefault(line.Number, Implied(line))))
            .Where(term => term.U != 0)
            .ToList();
        var constant =
            -terms.Sum(term => 2 * term.U * term.Line.Side(term.U) + term.U * term.U * Beta(term.Line, term.U))
            - (leaf.Mu == 0 ? 0 : leaf.Mu * Gamma);
        double Coordinate(int j)
        {
            var g = columns.Sum(i => Q(i, j) * terms.Sum(term => term.U * term.Line.Normal[i]));
            var e = settings.Rho + leaf.Mu - terms.Sum(term => term.U * term.U * S(term.Line, j));
            return Least(e - Delta * Math.Abs(e), g, lower[j], upper[j]);
        }

        return Math.Max(0, constant + columns.Sum(Coordinate));
    }
}
