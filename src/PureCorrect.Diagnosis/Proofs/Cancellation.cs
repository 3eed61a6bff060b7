using System.Numerics;
using PureCorrect.Audit;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Proofs;

/// <summary>
/// Corrects multipliers so that chosen variables cancel exactly, by sparse elimination in whole numbers. The unknowns
/// are the factors by which the multipliers change, so a pivot is chosen where its term is large and the correction
/// small.
/// </summary>
internal sealed class Cancellation
{
    /// <summary>A pivot's term is at least this share of the largest in its equation.</summary>
    private const double PivotShare = 0.01;

    /// <summary>
    /// An equation that elimination leaves with terms this small repeats the others but for rounding in the data.
    /// </summary>
    private const double DependentShare = 1e-10;

    /// <summary>Numbers of this many bits still fit the limit of a certificate file.</summary>
    private const int BitLimit = 200_000;

    private readonly ValueList<BigInteger> start;
    private readonly List<Equation> open;
    private readonly List<(Equation Equation, int Pivot)> closed = [];
    private readonly int[] uses;

    private Cancellation(ValueList<BigInteger> start, List<Equation> equations)
    {
        this.start = start;
        open = equations;
        uses = new int[start.Count];
        open.ForEach(equation => CountUses(equation, 1));
    }

    /// <summary>
    /// Gives multipliers near the given ones, but for a common factor, or null if the time or the size limit ends the
    /// work.
    /// </summary>
    public static ValueList<BigInteger>? Of(
        ILookup<int, (int Term, double Value)> columns,
        IEnumerable<int> chosen,
        ValueList<BigInteger> multipliers,
        Budget budget
    )
    {
        var equations = chosen.Select(column => Equation.Of(columns[column], multipliers)).ToList();
        var work = new Cancellation(multipliers, equations);
        return work.Eliminate(budget) ? work.Substitute(budget) : null;
    }

    /// <summary>Gives the binary logarithm of a whole number's size, which a double may be too small to hold.</summary>
    private static double Log(BigInteger value) => BigInteger.Log(BigInteger.Abs(value), 2);

    private bool Eliminate(Budget budget)
    {
        while (open.MinBy(equation => equation.Terms.Count) is { } equation)
        {
            open.Remove(equation);
            CountUses(equation, -1);
            if (Pivot(equation) is not { } pivot)
            {
                continue;
            }

            if (budget.IsSpent || equation.Terms[pivot].GetBitLength() > BitLimit)
            {
                return false;
            }

            closed.Add((equation, pivot));
            for (var k = 0; k < open.Count && uses[pivot] > 0; k++)
            {
                if (!open[k].Terms.ContainsKey(pivot))
                {
                    continue;
                }

                CountUses(open[k], -1);
                open[k] = open[k].Without(pivot, equation);
                CountUses(open[k], 1);
            }
        }

        return true;
    }

    /// <summary>Of the large terms, the one in the fewest other equations causes the least fill.</summary>
    private int? Pivot(Equation equation)
    {
        var sizes = equation.Terms.ToDictionary(term => term.Key, term => Log(term.Value) + Log(start[term.Key]));
        var largest = sizes.Values.DefaultIfEmpty(double.NegativeInfinity).Max();
        if (largest < equation.Size + Math.Log2(DependentShare))
        {
            return null;
        }

        return sizes.Keys.Where(term => sizes[term] >= largest + Math.Log2(PivotShare)).MinBy(term => uses[term]);
    }

    private ValueList<BigInteger>? Substitute(Budget budget)
    {
        // An unknown is values[term] / denominators[term], and each denominator divides the next that is made.
        BigInteger[] values = [.. start];
        var denominators = Enumerable.Repeat(BigInteger.One, values.Length).ToArray();
        var common = BigInteger.One;
        BigInteger Current(int term) => values[term] * (common / denominators[term]);
        foreach (var (equation, pivot) in Enumerable.Reverse(closed))
        {
            if (budget.IsSpent || common.GetBitLength() > BitLimit)
            {
                return null;
            }

            var rest = equation
                .Terms.Where(term => term.Key != pivot)
                .Aggregate(BigInteger.Zero, (sum, term) => sum + term.Value * Current(term.Key));
            var coefficient = equation.Terms[pivot];
            var divisor = BigInteger.GreatestCommonDivisor(rest, coefficient) * coefficient.Sign;
            common *= coefficient / divisor;
            (values[pivot], denominators[pivot]) = (-rest / divisor, common);
        }

        return [.. Enumerable.Range(0, values.Length).Select(Current)];
    }

    private void CountUses(Equation equation, int change)
    {
        foreach (var term in equation.Terms.Keys)
        {
            uses[term] += change;
        }
    }

    /// <summary>
    /// Sum Terms_i u_i = 0. Size is the logarithm of the largest term that it had before anything cancelled.
    /// </summary>
    private sealed class Equation(Dictionary<int, BigInteger> terms, double size)
    {
        public Dictionary<int, BigInteger> Terms => terms;

        public double Size => size;

        public static Equation Of(IEnumerable<(int Term, double Value)> entries, ValueList<BigInteger> multipliers)
        {
            var live = entries.Where(entry => !multipliers[entry.Term].IsZero).ToList();
            var terms = live.Zip(Ray.WholeNumbers(live.Select(entry => entry.Value)), (entry, value) =>
                    (entry.Term, value)
                )
                .ToDictionary();
            return Reduced(
                terms,
                terms.Select(term => Log(term.Value) + Log(multipliers[term.Key])).DefaultIfEmpty(0).Max()
            );
        }

        public Equation Without(int pivot, Equation source)
        {
            var divisor = BigInteger.GreatestCommonDivisor(terms[pivot], source.Terms[pivot]);
            var (ownFactor, sourceFactor) = (source.Terms[pivot] / divisor, terms[pivot] / divisor);
            var combined = terms.ToDictionary(term => term.Key, term => term.Value * ownFactor);
            foreach (var (term, value) in source.Terms)
            {
                combined[term] = combined.GetValueOrDefault(term) - value * sourceFactor;
                if (combined[term].IsZero)
                {
                    combined.Remove(term);
                }
            }

            return Reduced(combined, size + Log(ownFactor));
        }

        private static Equation Reduced(Dictionary<int, BigInteger> terms, double size)
        {
            var divisor = terms.Values.Aggregate(BigInteger.Zero, (common, value) =>
                common.IsOne ? common : BigInteger.GreatestCommonDivisor(common, value)
            );
            return divisor > 1
                ? new(terms.ToDictionary(term => term.Key, term => term.Value / divisor), size - Log(divisor))
                : new(terms, size);
        }
    }
}
