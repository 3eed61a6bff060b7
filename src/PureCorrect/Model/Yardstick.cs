namespace PureCorrect.Model;

/// <summary>
/// How large each variable counts in the tolerance of a row: as |x_j|, but between limits that come from the model
/// alone. So a row gets no allowance from a variable outside it, nor from a point made huge on purpose.
/// </summary>
internal sealed class Yardstick
{
    /// <summary>
    /// The limits lie this factor beyond the sizes that the data suggest, so no allowance exceeds 1e-6 of those.
    /// </summary>
    private const double Leeway = 1e3;

    private readonly double[] least;
    private readonly double[] most;

    public Yardstick(LinearSystem system)
    {
        least = new double[system.ColumnCount];
        most = new double[system.ColumnCount];
        Array.Fill(least, 1);
        for (var j = 0; j < system.ColumnCount; j++)
        {
            Note(j, 1, system.Lower[j], system.Upper[j]);
        }

        for (var i = 0; i < system.RowCount; i++)
        {
            var row = system.Matrix.Row(i);
            for (var k = 0; k < row.Length; k++)
            {
                Note(row.Columns[k], row.Values[k], system.RowLower[i], system.RowUpper[i]);
            }
        }

        // A variable that nothing drives from zero may still follow the others.
        var farthest = Checks.Largest(most);
        var common = farthest > 0 ? Math.Min(1, farthest) : 1;
        for (var j = 0; j < system.ColumnCount; j++)
        {
            most[j] = Math.Max(most[j], common) * Leeway;
            least[j] = Math.Min(least[j], common) / Leeway;
        }
    }

    public double Size(int column, double value) => Math.Clamp(Math.Abs(value), least[column], most[column]);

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

    /// <summary>
    /// Notes where the variable alone would reach each side, and how far it would have to go to meet the constraint.
    /// </summary>
    private void Note(int column, double coefficient, double lower, double upper)
    {
        if (coefficient == 0)
        {
            return;
        }

        var size = Math.Abs(coefficient);
        var shortfall = Math.Max(0, Math.Max(lower, -upper));
        most[column] = Math.Max(most[column], shortfall / size);
        foreach (var side in (ReadOnlySpan<double>)[lower, upper])
        {
            least[column] = side == 0 ? least[column] : Math.Min(least[column], Math.Abs(side) / size);
        }
    }
}
