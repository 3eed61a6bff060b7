using System.Numerics;
using PureCorrect.Audit;

namespace PureCorrect.Diagnosis.Exact;

/// <summary>
/// The rank of a sparse matrix modulo a large prime. It involves no rounding, and is never above the true rank.
/// </summary>
internal sealed class ModularRank
{
    /// <summary>The prime 2^31 - 1, modulo which 2^31 is 1.</summary>
    private const long Prime = int.MaxValue;
    private const int Period = 31;

    private readonly List<Dictionary<int, long>> rows;
    private readonly Dictionary<int, HashSet<int>> rowsOfColumn = [];
    private long operations;

    private ModularRank(List<Dictionary<int, long>> rows)
    {
        this.rows = rows;
        foreach (var (index, row) in rows.Index())
        {
            foreach (var column in row.Keys)
            {
                rowsOfColumn.TryAdd(column, []);
                rowsOfColumn[column].Add(index);
            }
        }
    }

    /// <summary>
    /// Gives the rank and the operations spent. Past a limit on those, it gives the rank found so far.
    /// </summary>
    public static (int Rank, long Operations) Of(
        IEnumerable<IEnumerable<(int Column, double Value)>> rows,
        double operationLimit,
        CancellationToken stop
    )
    {
        var residues = rows.Select(row =>
            row.Select(entry => (entry.Column, Value: Residue(entry.Value)))
                .Where(entry => entry.Value != 0)
                .ToDictionary()
        );
        var elimination = new ModularRank([.. residues]);
        return (elimination.Eliminate(operationLimit, stop), elimination.operations);
    }

    private static long Residue(Dyadic value)
    {
        var mantissa = (long)value.Mantissa % Prime + Prime;
        return (mantissa << ((value.Exponent % Period + Period) % Period)) % Prime;
    }

    /// <summary>The shortest row is taken first, and in it the column that is in the fewest others.</summary>
    private int Eliminate(double operationLimit, CancellationToken stop)
    {
        var shortestFirst = new PriorityQueue<int, int>(rows.Select((row, index) => (index, row.Count)));
        var rank = 0;
        while (
            operations < operationLimit
            && !stop.IsCancellationRequested
            && shortestFirst.TryDequeue(out var index, out var length)
        )
        {
            var source = rows[index];
            if (source.Count != length || length == 0)
            {
                continue;
            }

            foreach (var column in source.Keys)
            {
                rowsOfColumn[column].Remove(index);
            }

            var pivot = source.Keys.MinBy(column => rowsOfColumn[column].Count);
            var inverse = (long)BigInteger.ModPow(source[pivot], Prime - 2, Prime);
            foreach (var other in rowsOfColumn[pivot].ToList())
            {
                AddMultiple(other, Prime - rows[other][pivot] * inverse % Prime, source);
                shortestFirst.Enqueue(other, rows[other].Count);
            }

            rows[index] = [];
            rank++;
        }

        return rank;
    }

    private void AddMultiple(int index, long factor, Dictionary<int, long> source)
    {
        var target = rows[index];
        operations += source.Count;
        foreach (var (column, value) in source)
        {
            var sum = (target.GetValueOrDefault(column) + factor * value) % Prime;
            if (sum == 0)
            {
                target.Remove(column);
                rowsOfColumn[column].Remove(index);
            }
            else
            {
                target[column] = sum;
                rowsOfColumn[column].Add(index);
            }
        }
    }
}
