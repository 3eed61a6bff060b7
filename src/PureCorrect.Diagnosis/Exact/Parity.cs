using System.Numerics;
using PureCorrect.Audit;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Exact;

/// <summary>
/// Equations in whole variables, taken modulo 2. Where some add up to "even = odd", no splitting of values shows that
/// quickly, but elimination does.
/// </summary>
/// <param name="Contradiction">Few rows that add up so, or nothing.</param>
/// <param name="Remainders">
/// Otherwise, for each variable with an odd coefficient, its remainder in one solution.
/// </param>
internal sealed record Parity(ValueList<int> Contradiction, ValueList<(int Column, bool IsOdd)> Remainders)
{
    /// <summary>The elimination is dense, so it takes no more equations than this.</summary>
    private const int EquationLimit = 1000;

    /// <summary>Every combination of up to this many dependencies is tried, for the shortest contradiction.</summary>
    private const int DependencyLimit = 12;

    public static Parity Of(SideClaim claim)
    {
        var system = claim.System;
        var rows = Enumerable
            .Range(0, system.RowCount)
            .Where(row =>
                system.RowLower[row] == system.RowUpper[row]
                && system
                    .Matrix.Nonzeros(row)
                    .All(entry => claim.IsInteger(entry.Column) && RowTolerance.IsExact(entry.Value))
                && RowTolerance.IsExact(system.RowUpper[row])
            )
            .Take(EquationLimit)
            .ToList();
        var (pivots, dependent) = (new List<Sum>(), new List<Sum>());
        foreach (var (at, row) in rows.Index())
        {
            if (SumOf(system, row, at) is not { } own)
            {
                return new([row], []);
            }

            var reduced = pivots.Aggregate(own, (sum, pivot) =>
                (sum.Variables & pivot.Lowest).IsZero ? sum : sum.Plus(pivot)
            );
            (reduced.Variables.IsZero ? dependent : pivots).Add(reduced);
        }

        return dependent.Exists(sum => sum.IsOdd)
            ? new([.. Bits(Shortest(dependent)).Select(at => rows[at])], [])
            : new([], Solution(pivots));
    }

    /// <summary>
    /// Divides an equation by the divisor of its coefficients. Gives null if its side is then a fraction.
    /// </summary>
    private static Sum? SumOf(LinearSystem system, int row, int at)
    {
        var entries = system.Matrix.Nonzeros(row).ToList();
        var whole = Rational.WholeNumbers([.. entries.Select(entry => (Rational)entry.Value), system.RowUpper[row]]);
        if (whole.SkipLast(1).Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor) > 1)
        {
            return null;
        }

        var odd = entries
            .Where((_, k) => !whole[k].IsEven)
            .Aggregate(BigInteger.Zero, (bits, entry) => bits | BigInteger.One << entry.Column);
        return new(odd, !whole[^1].IsEven, BigInteger.One << at);
    }

    private static BigInteger Shortest(List<Sum> dependent)
    {
        var chosen = dependent.OrderBy(sum => (!sum.IsOdd, BigInteger.PopCount(sum.Rows))).Take(DependencyLimit);
        var combinations = chosen.Aggregate(new List<Sum> { new(0, false, 0) }, (all, sum) =>
            [.. all, .. all.Select(sum.Plus)]
        );
        return combinations.Where(sum => sum.IsOdd).MinBy(sum => BigInteger.PopCount(sum.Rows))!.Rows;
    }

    /// <summary>Substitutes back, with every variable that has no pivot even.</summary>
    private static ValueList<(int Column, bool IsOdd)> Solution(List<Sum> pivots)
    {
        var odd = Enumerable
            .Reverse(pivots)
            .Aggregate(BigInteger.Zero, (known, sum) =>
                BigInteger.PopCount(known & sum.Variables).IsEven == sum.IsOdd ? known | sum.Lowest : known
            );
        var all = pivots.Aggregate(BigInteger.Zero, (bits, sum) => bits | sum.Variables);
        return [.. Bits(all).Select(column => (column, !(odd >> column).IsEven))];
    }

    private static IEnumerable<int> Bits(BigInteger bits)
    {
        for (; !bits.IsZero; bits &= bits - 1)
        {
            yield return (int)BigInteger.TrailingZeroCount(bits);
        }
    }

    /// <summary>
    /// A sum of equations: a bit for each variable that is odd in it, its side, and a bit for each of them.
    /// </summary>
    private sealed record Sum(BigInteger Variables, bool IsOdd, BigInteger Rows)
    {
        public BigInteger Lowest => Variables & -Variables;

        public Sum Plus(Sum other) => new(Variables ^ other.Variables, IsOdd ^ other.IsOdd, Rows ^ other.Rows);
    }
}
