namespace PureCorrect.Model;

/// <summary>
/// "The tolerance of a row" in the specification. Only a number that may have been rounded earns an allowance, so a big
/// M on a whole value earns none. A variable counts as |x_j|, but between limits that come from the model alone, so a
/// point that is made huge on purpose gains nothing.
/// </summary>
internal sealed class RowTolerance(ModelScale scale)
{
    /// <summary>A number of the model may be off by a few roundings: this share of it.</summary>
    public const double DataShare = 1e-15;

    /// <summary>A value that comes from a solve may be off by this share of it.</summary>
    public const double ValueShare = 2e-12;

    /// <summary>Beyond rounding, no row is let off by more than solvers commonly allow.</summary>
    private const double SolverTolerance = 1e-6;

    /// <summary>The limits on a variable lie this factor beyond the sizes that the data suggest.</summary>
    private const double Leeway = 1e3;

    /// <summary>An exact number is a multiple of 1/256, and the last eight bits of its double are zero.</summary>
    private const int ExactGrid = 256;

    public RowTolerance(LinearSystem system)
        : this(new ModelScale(system)) { }

    /// <summary>Gets the size of a variable that nothing drives from zero, but that may follow the others.</summary>
    private double CommonSize => scale.LargestReach > 0 ? Math.Min(1, scale.LargestReach) : 1;

    /// <summary>
    /// Tells whether a number is too plain to be what is left of a rounding, such as 7, 0.25 or 1e12.
    /// </summary>
    public static bool IsExact(double value) =>
        double.IsInteger(value * ExactGrid) && BitConverter.DoubleToInt64Bits(value) % ExactGrid == 0;

    /// <summary>Gives the violation that a row may have and still count as met.</summary>
    public double Allowance(MatrixRow row, double side, ReadOnlySpan<double> x)
    {
        var (data, values) = InexactTerms(row, side, x);
        return Rounding(data, values) + Math.Min(Tolerances.Feasible * (data + values), SolverTolerance);
    }

    /// <summary>Gives the part of the allowance that is rounding alone.</summary>
    public double Rounding(MatrixRow row, double side, ReadOnlySpan<double> x)
    {
        var (data, values) = InexactTerms(row, side, x);
        return Rounding(data, values);
    }

    private static double Rounding(double data, double values) => DataShare * data + ValueShare * values;

    /// <summary>
    /// Sums the sizes of the terms in which only the model's number is inexact, and of those where x is.
    /// </summary>
    private (double Data, double Values) InexactTerms(MatrixRow row, double side, ReadOnlySpan<double> x)
    {
        var (data, values) = (IsExact(side) ? 0 : Math.Abs(side), 0.0);
        for (var k = 0; k < row.Length; k++)
        {
            var (coefficient, value) = (row.Values[k], x[row.Columns[k]]);
            var term = Math.Abs(coefficient) * Size(row.Columns[k], value);
            if (!IsExact(value))
            {
                values += term;
            }
            else if (!IsExact(coefficient) && value != 0)
            {
                data += term;
            }
        }

        return (data, values);
    }

    private double Size(int column, double value)
    {
        var reach = scale.Reach(column) > 0 ? scale.Reach(column) : CommonSize;
        return Math.Clamp(Math.Abs(value), Math.Min(reach, CommonSize) / Leeway, Math.Max(reach, CommonSize) * Leeway);
    }
}
