using System.Numerics;

namespace PureCorrect.Properties.Support;

/// <summary>
/// Decides a tiny system with no rounding at all: it tries every value of the whole variables, and eliminates the
/// others by the method of Fourier and Motzkin.
/// </summary>
public static class Elimination
{
    /// <summary>All whole variables but one are tried from minus this to this.</summary>
    private const int WholeReach = 4;

    /// <summary>Tells whether a system has a solution once each side is widened by some slack.</summary>
    public static bool CanHold(LinearSystem system, IReadOnlyList<int> integers, double slack = 0)
    {
        var columns = Enumerable.Range(0, system.ColumnCount).ToList();
        var rows = Enumerable
            .Range(0, system.RowCount)
            .SelectMany(i =>
                Halves(columns.Select(j => system.Matrix[i, j]), system.RowLower[i], system.RowUpper[i], slack)
            );
        var bounds = columns.SelectMany(j =>
            Halves(columns.Select(k => k == j ? 1.0 : 0), system.Lower[j], system.Upper[j], 0)
        );
        var onWhole = Without(rows.Concat(bounds), columns.Except(integers));
        return integers.DefaultIfEmpty(0).Any(last => CanHold(onWhole, [.. integers.Except([last])], last));
    }

    private static bool CanHold(List<BigInteger[]> rows, int[] tried, int last)
    {
        if (rows.Exists(row => row[^1] < 0 && row[..^1].All(entry => entry.IsZero)))
        {
            return false;
        }

        if (tried is [var column, .. var others])
        {
            var own = rows.FindAll(row => row[..^1].Select((entry, j) => j == column || entry.IsZero).All(ok => ok));
            return Enumerable
                .Range(-WholeReach, 2 * WholeReach + 1)
                .Where(value => own.TrueForAll(row => row[column] * value <= row[^1]))
                .Any(value => CanHold(rows.ConvertAll(row => Fixed(row, column, value)), others, last));
        }

        // Each row now limits the last variable, or its negative, from above.
        var limits = rows.Where(row => !row[last].IsZero)
            .ToLookup(row => row[last].Sign, row => Floor(row[^1], BigInteger.Abs(row[last])));
        return limits.Count < 2 || limits[1].Min() + limits[-1].Min() >= 0;
    }

    private static BigInteger Floor(BigInteger dividend, BigInteger divisor) =>
        (dividend - (dividend < 0 ? divisor - 1 : 0)) / divisor;

    private static BigInteger[] Fixed(BigInteger[] row, int column, int value) =>
        [.. row[..^1].Select((entry, j) => j == column ? 0 : entry), row[^1] - row[column] * value];

    /// <summary>
    /// Eliminates some variables. After k of them, a sum of more than k + 1 of the first rows follows from the others
    /// (Chernikov's rule), and is left out.
    /// </summary>
    private static List<BigInteger[]> Without(IEnumerable<BigInteger[]> first, IEnumerable<int> columns)
    {
        var rows = first.Select((row, at) => (Row: row, Sources: 1UL << at)).ToList();
        foreach (var (done, column) in columns.Index())
        {
            var sums =
                from above in rows.Where(row => row.Row[column] > 0)
                from below in rows.Where(row => row.Row[column] < 0)
                where BitOperations.PopCount(above.Sources | below.Sources) <= done + 2
                let sum = above.Row.Zip(below.Row, (one, other) => one * -below.Row[column] + other * above.Row[column])
                select (sum.ToArray(), above.Sources | below.Sources);
            rows = [.. rows.Where(row => row.Row[column].IsZero), .. sums];
        }

        return rows.ConvertAll(row => row.Row);
    }

    /// <summary>Gives each finite side as [a | b] in whole numbers, which stands for a.x &lt;= b.</summary>
    private static IEnumerable<BigInteger[]> Halves(
        IEnumerable<double> entries,
        double lower,
        double upper,
        double slack
    )
    {
        foreach (var (sign, side) in new[] { (-1, lower), (1, upper) }.Where(half => double.IsFinite(half.Item2)))
        {
            double[] numbers = [.. entries.Select(entry => sign * entry), sign * side, slack];
            var scale = numbers.Where(number => number != 0).Select(number => 52 - Math.ILogB(number)).Append(0).Max();
            var whole = Array.ConvertAll(numbers, number => new BigInteger(Math.ScaleB(number, scale)));
            yield return [.. whole[..^2], whole[^2] + whole[^1]];
        }
    }
}
