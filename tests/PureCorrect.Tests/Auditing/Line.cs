namespace PureCorrect.Tests.Auditing;

/// <summary>A constraint as the specification numbers it: a row, or one bound as a row.</summary>
public sealed record Line(int Number, double[] Normal, double Lower, double Upper, VariableBound Bound)
{
    public static List<Line> Of(LinearSystem system)
    {
        var (m, n) = (system.RowCount, system.ColumnCount);
        double[] Normal(Func<int, double> entry) => [.. Enumerable.Range(0, n).Select(entry)];
        return
        [
            .. Enumerable
                .Range(0, m)
                .Select(i => new Line(
                    i,
                    Normal(j => system.Matrix[i, j]),
                    system.RowLower[i],
                    system.RowUpper[i],
                    null
                )),
            .. Enumerable
                .Range(0, n)
                .Select(j => new Line(
                    m + j,
                    Normal(k => k == j ? 1 : 0),
                    system.Lower[j],
                    Inf,
                    new VariableBound(j, false)
                )),
            .. Enumerable
                .Range(0, n)
                .Select(j => new Line(
                    m + n + j,
                    Normal(k => k == j ? 1 : 0),
                    -Inf,
                    system.Upper[j],
                    new VariableBound(j, true)
                )),
        ];
    }

    public double Side(double sign) => sign > 0 ? Upper : Lower;

    public double Violation(IReadOnlyList<double> x)
    {
        var activity = Normal.Select((a, j) => a * x[j]).Sum();
        return activity - Math.Clamp(activity, Lower, Upper);
    }

    public double Weight(ValueList<double> weights) => Bound is null && weights.Count > 0 ? weights[Number] : 1;

    public bool IsHard(ValueList<int> rows, bool softBounds, ValueList<VariableBound> bounds) =>
        Bound is { } bound ? !softBounds || bounds.Contains(bound) : rows.Contains(Number);
}
