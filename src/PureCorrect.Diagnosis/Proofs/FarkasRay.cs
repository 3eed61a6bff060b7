using System.Numerics;
using PureCorrect.Audit;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Proofs;

/// <summary>
/// Multipliers u for some rows, in floating point and positive on upper sides. Every solution has
/// sum u_i (a_i.x - side_i) &lt;= 0, so if that sum stays above zero within the bounds, the rows conflict.
/// </summary>
/// <param name="Rows">The rows, in ascending order.</param>
/// <param name="Multipliers">The multiplier of each.</param>
/// <param name="Slopes">For each variable of those rows, what is left of it in the sum.</param>
/// <param name="Gap">The least value of the sum, without the slopes that point at no bound.</param>
internal sealed record FarkasRay(ValueList<int> Rows, Vec Multipliers, ValueList<Slope> Slopes, double Gap)
{
    /// <summary>A row whose terms are below this share of the largest row's has a multiplier that is noise.</summary>
    private const double MultiplierNoise = 1e-13;

    /// <summary>A slope below these shares of its terms is left by an engine's tolerance, or by rounded data.</summary>
    private const double EngineNoise = 1e-9;
    private const double DataNoise = 1e-15;

    /// <summary>A slope that points at no bound is harmless below this share of its terms, or of the gap.</summary>
    private const double StrayShareOfTerms = 1e-6;
    private const double StrayShareOfGap = 1e-9;

    /// <summary>Gets the bounds that the conflict needs.</summary>
    public ValueList<VariableBound> Bounds =>
        [.. Slopes.Where(slope => slope.IsNeeded).Select(slope => new VariableBound(slope.Column, slope.Value < 0))];

    /// <summary>Reads an engine's multipliers, one for each row. Gives null unless they show a conflict.</summary>
    public static FarkasRay? Of(LinearSystem system, Vec u)
    {
        double Size(int row) =>
            Math.Abs(u[row]) * Math.Max(Checks.Largest(system.Matrix.Row(row).Values), Precision.Tiny);
        var given = Vectors.Indexes(u.Length, row => u[row] != 0 && double.IsFinite(SideOf(system, row, u[row])));
        var noise = MultiplierNoise * given.Select(Size).DefaultIfEmpty(0).Max();
        ValueList<int> rows = [.. given.Where(row => Size(row) > noise)];
        return Of(system, rows, u.Pick(rows)) is { Gap: > 0 } ray && ray.Slopes.All(ray.IsHarmless) ? ray : null;
    }

    public static FarkasRay Of(LinearSystem system, ValueList<int> rows, Vec multipliers) =>
        Of(system, rows, multipliers, (_, sum) => (sum.Value, Math.Abs(sum.Value) > EngineNoise * sum.Terms));

    /// <summary>Reads the leaf of an exact proof, which lists rows alone.</summary>
    public static FarkasRay Of(LinearSystem system, DualNode.Leaf leaf)
    {
        var unit = (int)leaf.Multipliers.Select(u => BigInteger.Abs(u).GetBitLength()).DefaultIfEmpty(1).Max() - 1;
        double Scaled(Dyadic value) => new Dyadic(value.Mantissa, value.Exponent - unit).Floor;
        var combination = new Combination(system, leaf);
        var slopes = combination.Slopes.ToDictionary(entry => entry.Column, entry => Scaled(entry.Slope));
        var ray = Of(
            system,
            [.. combination.Terms.Select(term => term.Constraint.Index)],
            [.. combination.Terms.Select(term => Scaled(term.Multiplier))],
            (column, sum) =>
                (slopes.GetValueOrDefault(column), Math.Abs(slopes.GetValueOrDefault(column)) > DataNoise * sum.Terms)
        );
        var ends = combination.Slopes.Select(entry => entry.Slope * LeastEnd(system, entry.Column, entry.Slope.Sign));
        return ray with { Gap = Scaled(ends.Aggregate(combination.Constant, (sum, term) => sum + term)) };
    }

    /// <summary>Gives the side of a row that a multiplier leans on.</summary>
    public static double SideOf(LinearSystem system, int row, double multiplier) =>
        multiplier > 0 ? system.RowUpper[row] : system.RowLower[row];

    /// <summary>Gives the multiplier of a row, which is 0 for most.</summary>
    public double MultiplierOf(int row) => Rows.AsSpan().BinarySearch(row) is >= 0 and var at ? Multipliers[at] : 0;

    /// <summary>Gives a ray of a part as one of the whole system.</summary>
    public FarkasRay InWhole(LinearSystem whole, Subsystem part) =>
        Of(whole, [.. Rows.Select(row => part.Rows[row])], Multipliers);

    private bool IsHarmless(Slope slope) =>
        slope.IsNeeded || Math.Abs(slope.Value) <= Math.Max(StrayShareOfTerms * slope.Terms, StrayShareOfGap * Gap);

    /// <summary>Gives the bound at which a term is least, or 0 if that bound is absent.</summary>
    private static double LeastEnd(LinearSystem system, int column, double slope) =>
        (slope > 0 ? system.Lower : system.Upper)[column] is var end && double.IsFinite(end) ? end : 0;

    private static FarkasRay Of(
        LinearSystem system,
        ValueList<int> rows,
        Vec multipliers,
        Func<int, (double Value, double Terms), (double Value, bool IsReal)> judge
    )
    {
        var sums = new Dictionary<int, (DoubleDouble Sum, double Terms)>();
        DoubleDouble gap = 0;
        foreach (var (at, index) in rows.Index())
        {
            gap = gap.PlusProduct(-multipliers[at], SideOf(system, index, multipliers[at]));
            var row = system.Matrix.Row(index);
            for (var k = 0; k < row.Length; k++)
            {
                var (sum, terms) = sums.GetValueOrDefault(row.Columns[k]);
                sums[row.Columns[k]] = (
                    sum.PlusProduct(multipliers[at], row.Values[k]),
                    terms + Math.Abs(multipliers[at] * row.Values[k])
                );
            }
        }

        var slopes = new List<Slope>();
        foreach (var (column, (sum, terms)) in sums.Where(entry => entry.Value.Terms > 0).OrderBy(entry => entry.Key))
        {
            var (value, isReal) = judge(column, (sum.Value, terms));
            var isNeeded = isReal && double.IsFinite((value > 0 ? system.Lower : system.Upper)[column]);
            slopes.Add(new(column, value, terms, isNeeded));
            gap = isNeeded ? gap.PlusProduct(value, LeastEnd(system, column, value)) : gap;
        }

        return new(rows, multipliers, [.. slopes], gap.Value);
    }
}
