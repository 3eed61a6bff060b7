namespace PureCorrect.Model;

/// <summary>How large a model's own numbers make its variables.</summary>
internal sealed class ModelScale
{
    private readonly double[] reaches;

    public ModelScale(LinearSystem system)
    {
        reaches = new double[system.ColumnCount];
        for (var j = 0; j < system.ColumnCount; j++)
        {
            reaches[j] = Shortfall(system.Lower[j], system.Upper[j]);
        }

        LeastSize = Checks.Largest(reaches);
        for (var i = 0; i < system.RowCount; i++)
        {
            var shortfall = Shortfall(system.RowLower[i], system.RowUpper[i]);
            var row = system.Matrix.Row(i);
            var largest = shortfall > 0 ? Checks.Largest(row.Values) : 0;
            LeastSize = largest > 0 ? Math.Max(LeastSize, shortfall / largest) : LeastSize;
            for (var k = 0; k < row.Length && shortfall > 0; k++)
            {
                var reach = row.Values[k] == 0 ? 0 : shortfall / Math.Abs(row.Values[k]);
                reaches[row.Columns[k]] = Math.Max(reaches[row.Columns[k]], reach);
            }
        }

        LargestReach = Checks.Largest(reaches);
    }

    public double LargestReach { get; }

    /// <summary>Gets a length, as the sum of all |x_j|, that one constraint alone asks of every solution.</summary>
    public double LeastSize { get; }

    /// <summary>
    /// Gives how far from zero a variable alone would have to go to meet its most distant constraint.
    /// </summary>
    public double Reach(int column) => reaches[column];

    /// <summary>Gives how far a constraint is from holding at x = 0.</summary>
    private static double Shortfall(double lower, double upper) => Math.Max(0, Math.Max(lower, -upper));
}
