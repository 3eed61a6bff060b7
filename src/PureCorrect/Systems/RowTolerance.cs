namespace PureCorrect.Model;

/// <summary>
/// How large each variable counts in the tolerance of a row: as |x_j|, but between limits that come from the model
/// alone. So a row gets no allowance from a variable outside it, nor from a point made huge on purpose.
/// </summary>
internal sealed class RowTolerance
{
    /// <summary>
    /// The limits lie this factor beyond the sizes that the data suggest, so no allowance exceeds 1e-6 of those.
    /// </summary>
    private const double Leeway = 1e3;

    /// <summary>
    /// How far from zero each variable alone would have to go to meet the most distant of its constraints.
    /// </summary>
    private readonly double[] reaches;

    /// <summary>The size of a variable that nothing drives from zero, but that may follow the others.</summary>
    private readonly double common;

    public RowTolerance(LinearSystem system)
    {
        reaches = new double[system.ColumnCount];
        for (var j = 0; j < system.ColumnCount; j++)
        {
            reaches[j] = Shortfall(system.Lower[j], system.Upper[j]);
        }

        for (var i = 0; i < system.RowCount; i++)
        {
            var shortfall = Shortfall(system.RowLower[i], system.RowUpper[i]);
            var row = system.Matrix.Row(i);
            for (var k = 0; k < row.Length; k++)
            {
                var reach = row.Values[k] == 0 ? 0 : shortfall / Math.Abs(row.Values[k]);
                reaches[row.Columns[k]] = Math.Max(reaches[row.Columns[k]], reach);
            }
        }

        var farthest = Checks.Largest(reaches);
        common = farthest > 0 ? Math.Min(1, farthest) : 1;
    }

    /// <summary>Gives the violation that a row may have and still count as met.</summary>
    public double Allowance(MatrixRow row, double side, ReadOnlySpan<double> x)
    {
        var terms = Math.Abs(side);
        for (var k = 0; k < row.Length; k++)
        {
            terms += Math.Abs(row.Values[k]) * Size(row.Columns[k], x[row.Columns[k]]);
        }

        return Tolerances.Feasible * terms;
    }

    private static double Shortfall(double lower, double upper) => Math.Max(0, Math.Max(lower, -upper));

    private double Size(int column, double value)
    {
        var reach = reaches[column] > 0 ? reaches[column] : common;
        return Math.Clamp(Math.Abs(value), Math.Min(reach, common) / Leeway, Math.Max(reach, common) * Leeway);
    }
}
