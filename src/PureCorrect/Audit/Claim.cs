using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>What a proof is about: the system, the settings and the coordinates in which the tree splits.</summary>
internal sealed class Claim(LinearSystem system, RepairSettings settings, ValueList<double> basis)
{
    public LinearSystem System { get; } = system;

    public RepairSettings Settings { get; } = settings;

    public Permissions Permissions { get; } = new(system, settings);

    public double Gamma { get; } = settings.Gamma ?? double.PositiveInfinity;

    public ConstraintMatrix? Basis { get; } =
        basis.Count == 0 ? null : new(system.ColumnCount, system.ColumnCount, basis.Items);

    /// <summary>Gets a bound on the norm of Q^T Q - I, so that |x|^2 lies within (1 +- Distortion) |y|^2.</summary>
    public double Distortion { get; } =
        basis.Count == 0 ? 0 : DistortionOf(new(system.ColumnCount, system.ColumnCount, basis.Items));

    /// <summary>Tells whether x_j is y_j exactly, so that the bounds of one are those of the other.</summary>
    public static bool IsOwnAxis(ConstraintMatrix? basis, int j) =>
        basis is null || (basis[j, j] == 1 && basis.Row(j).Values.Count(0.0) == basis.ColumnCount - 1);

    /// <summary>Gives a box that holds the whole domain.</summary>
    public (double[] Lower, double[] Upper) RootBox()
    {
        var radius =
            Gamma == 0 ? 0 : Math.BitIncrement(Math.Sqrt(Interval.QuotientUp(Gamma, (Interval)1 - Distortion).Ceiling));
        var (lower, upper) = (new double[System.ColumnCount], new double[System.ColumnCount]);
        for (var j = 0; j < lower.Length; j++)
        {
            (lower[j], upper[j]) =
                !Settings.SoftBounds && IsOwnAxis(Basis, j)
                    ? (Math.Max(System.Lower[j], -radius), Math.Min(System.Upper[j], radius))
                    : (-radius, radius);
        }

        return (lower, upper);
    }

    // The largest absolute row sum of a symmetric matrix bounds its spectral norm.
    private static double DistortionOf(ConstraintMatrix q)
    {
        var largest = 0.0;
        for (var j = 0; j < q.ColumnCount; j++)
        {
            var column = new double[q.RowCount];
            for (var i = 0; i < column.Length; i++)
            {
                column[i] = q.Row(i).Values[j];
            }

            var products = Interval.CombineRows(q, column);
            products[j] -= 1;
            Interval sum = 0;
            foreach (var product in products)
            {
                sum += Math.Max(-product.Floor, product.Ceiling);
            }

            largest = Math.Max(largest, sum.Ceiling);
        }

        return largest;
    }
}
