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
internal sealed class Elimination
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

    /// <summary>The equations that have no pivot yet. One that has gets null.</summary>
    private readonly Equation?[] open;
    private readonly PriorityQueue<int, (int Length, int Index)> shortestFirst = new();
    private readonly List<(Equation Equation, int Pivot)> closed = [];

    /// <summary>For each unknown, the open equations that hold it.</summary>
    private readonly Dictionary<int, HashSet<int>> uses = [];

    private Elimination(ValueList<BigInteger> start, List<Equation> equations)
    {
        this.start = start;
        open = new Equation?[equations.Count];
        foreach (var (index, equation) in equations.Index())
        {
            Open(index, equation);
        }
    }

    /// <summary>
    /// Gives multipliers near the given ones, but for a common factor, or null if the work or the size limit ends it.
    /// </summary>
    public static ValueList<BigInteger>? Of(
        ILookup<int, (int Term, double Value)> columns,
        IEnumerable<int> chosen,
        ValueList<BigInteger> multipliers,
        Solver solver
    )
    {
        var equations = chosen.Select(column => Equation.Of(columns[column], multipliers)).ToList();
        var work = new Elimination(multipliers, equations);
        return work.Eliminate(solver) ? work.Substitute(solver) : null;
    }

    /// <summary>Gives the binary logarithm of a whole number's size, which a double may be too small to hold.</summary>
    private static double Log(BigInteger value) => BigInteger.Log(BigInteger.Abs(value), 2);

    /// <summary>Gives the work of multiplying two numbers of so many bits, and adding the product up.</summary>
    private static double WorkOf(long firstBits, long secondBits) =>
        4 * WorkUnits.Fraction + WorkUnits.Visit * (firstBits / 64 + 1) * (secondBits / 64 + 1);

    private bool Eliminate(Solver solver)
    {
        while (shortestFirst.TryDequeue(out var index, out var place))
        {
            if (open[index]?.Terms.Count != place.Length)
            {
                continue;
            }

            var equation = Close(index);
            if (Pivot(equation) is not { } pivot)
            {
                continue;
            }

            var bits = equation.Terms[pivot].GetBitLength();
            if (solver.IsSpent || bits > BitLimit)
            {
                return false;
            }

            closed.Add((equation, pivot));
            foreach (var other in uses[pivot].Order().ToList())
            {
                Open(other, Close(other).Without(pivot, equation));
                solver.Spend(open[other]!.Terms.Count * WorkOf(bits, bits));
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

        return sizes.Keys.Where(term => sizes[term] >= largest + Math.Log2(PivotShare)).MinBy(term => uses[term].Count);
    }

    private ValueList<BigInteger>? Substitute(Solver solver)
    {
        // An unknown is values[term] / denominators[term], and each denominator divides the next that is made.
        BigInteger[] values = [.. start];
        var denominators = Enumerable.Repeat(BigInteger.One, values.Length).ToArray();
        var common = BigInteger.One;
        BigInteger Current(int term) => values[term] * (common / denominators[term]);
        foreach (var (equation, pivot) in Enumerable.Reverse(closed))
        {
            if (solver.IsSpent || common.GetBitLength() > BitLimit)
            {
                return null;
            }

            var rest = equation
                .Terms.Where(term => term.Key != pivot)
                .Aggregate(BigInteger.Zero, (sum, term) => sum + term.Value * Current(term.Key));
            var coefficient = equation.Terms[pivot];
            var divisor = BigInteger.GreatestCommonDivisor(rest, coefficient) * coefficient.Sign;
            solver.Spend(equation.Terms.Count * WorkOf(common.GetBitLength(), coefficient.GetBitLength()));
            common *= coefficient / divisor;
            (values[pivot], denominators[pivot]) = (-rest / divisor, common);
        }

        return [.. Enumerable.Range(0, values.Length).Select(Current)];
    }

    private void Open(int index, Equation equation)
    {
        open[index] = equation;
        shortestFirst.Enqueue(index, (equation.Terms.Count, index));
        foreach (var term in equation.Terms.Keys)
        {
            uses.TryAdd(term, []);
            uses[term].Add(index);
        }
    }

    private Equation Close(int index)
    {
        var equation = open[index]!;
        open[index] = null;
        foreach (var term in equation.Terms.Keys)
        {
            uses[term].Remove(index);
        }

        return equation;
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
            var terms = live.Zip(Dyadic.WholeNumbers(live.Select(entry => (Dyadic)entry.Value)), (entry, value) =>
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
