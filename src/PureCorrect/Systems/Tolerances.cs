using System.Numerics;

namespace PureCorrect.Model;

/// <summary>When a row counts as met. No tolerance enters a lower bound.</summary>
public static class Tolerances
{
    /// <summary>Entries of x this far below the largest may be rounding noise of a solve.</summary>
    private const double FloorShare = 1e-6;

    /// <summary>A sum this small beside its terms has no correct digit left.</summary>
    private const double CancelledShare = 1e-14;

    private const int BlocksFromLength = 64;

    /// <summary>
    /// Gets the violation that counts as rounding, as a share of |side| + sum |a_j x_j|. Scaling a row or a variable
    /// does not alter the test.
    /// </summary>
    public static double Consistent => 1e-12;

    /// <summary>
    /// Gets the most violation allowed in a protected row or a written model, as a share of those of its terms that may
    /// have been rounded. In a row with large terms it is less.
    /// </summary>
    public static double Feasible => 1e-9;

    /// <summary>Adds a change to a number, and gives exactly zero where they cancel but for rounding.</summary>
    internal static double SumOrZero(double value, double change) =>
        Math.Abs(value + change) <= CancelledShare * Math.Abs(value) ? 0 : value + change;

    /// <summary>Gives sum |a_j| max(|x_j|, floor).</summary>
    internal static double Magnitude(MatrixRow row, ReadOnlySpan<double> x, double floor)
    {
        var isLongAndFull = row.Length == x.Length && row.Length >= BlocksFromLength;
        var (sum, k) = isLongAndFull ? MagnitudeInBlocks(row.Values, x, floor) : (0, 0);
        for (; k < row.Length; k++)
        {
            sum += Math.Abs(row.Values[k]) * double.MaxNative(Math.Abs(x[row.Columns[k]]), floor);
        }

        return sum;
    }

    /// <summary>
    /// Gives the size below which an entry of x may be noise beside the largest.
    /// </summary>
    internal static double Floor(ReadOnlySpan<double> x) => FloorShare * Checks.Largest(x);

    private static (double Sum, int Count) MagnitudeInBlocks(
        ReadOnlySpan<double> row,
        ReadOnlySpan<double> x,
        double floor
    )
    {
        var sum = Vector<double>.Zero;
        var k = 0;
        for (; k + Vector<double>.Count <= row.Length; k += Vector<double>.Count)
        {
            var sizes = Vector.MaxNative(Vector.Abs(new Vector<double>(x[k..])), new(floor));
            sum += Vector.Abs(new Vector<double>(row[k..])) * sizes;
        }

        return (Vector.Sum(sum), k);
    }
}
