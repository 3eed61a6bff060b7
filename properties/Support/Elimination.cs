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
        var onWhole = columns.Except(integers).Aggregate(rows.Concat(bounds).ToList(), Without);
        return integers.DefaultIfEmpty(0).Any(last => CanHold(onWhole, [.. integers.Except([last])], last));
    }

    private static bool CanHold(List<BigInteger[]> rows, int[] tried, int last)
    {
        if (tried is [var column, .. var others])
        {
            return Enumerable
                .Range(-WholeReach, 2 * WholeReach + 1)
                .Any(value => CanHold(rows.ConvertAll(row => Fixed(row, column, value)), others, last));
        }

        // If any whole value will do, then so does one beside the end of a row, or zero.
        var ends = rows.Where(row => !row[last].IsZero).Select(row => row[^1] / row[last]).Append(0);
        return rows.TrueForAll(row => !row[last].IsZero || row[^1] >= 0)
            && ends.SelectMany(end => new[] { end - 1, end, end + 1 })
                .Any(value => rows.TrueForAll(row => row[last] * value <= row[^1]));
    }

    private static BigInteger[] Fixed(BigInteger[] row, int column, int value) =>
        [.. row[..^1].Select((entry, j) => j == column ? 0 : entry), row[^1] - row[column] * value];

    private static List<BigInteger[]> Without(List<BigInteger[]> rows, int column)
    {
        var sums =
            from above in rows.Where(row => row[column] > 0)
            from below in rows.Where(row => row[column] < 0)
            select above.Zip(below, (one, other) => one * -below[column] + other * above[column]).ToArray();
        return
        [
            .. rows.Where(row => row[column].IsZero)
                .Concat(sums)
                .Where(row => row[^1] < 0 || row[..^1].Any(entry => !entry.IsZero)),
        ];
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
