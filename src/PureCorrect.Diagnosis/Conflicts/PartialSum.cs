using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Conflicts;

/// <summary>
/// What some rows of a conflict add up to under its ray: the terms come to at most the limit. Variables that no later
/// row holds have been replaced by their bounds.
/// </summary>
/// <param name="Rows">The rows that were added last.</param>
/// <param name="Terms">The terms of the sum so far.</param>
/// <param name="Limit">Its limit.</param>
/// <param name="Bounds">The bounds that were used last.</param>
internal sealed record PartialSum(
    ValueList<int> Rows,
    ValueList<(int Column, double Value)> Terms,
    double Limit,
    ValueList<VariableBound> Bounds
)
{
    /// <summary>A term below this share of what was added up to give it has cancelled.</summary>
    private const double Noise = 1e-9;

    /// <summary>Gives 0 for what is left when numbers of some size cancel.</summary>
    public static double Cleaned(double value, double size) => Math.Abs(value) > Noise * Math.Abs(size) ? value : 0;

    /// <summary>Adds up groups of rows in turn. After the last, no term is left and the limit is negative.</summary>
    public static IEnumerable<PartialSum> Of(LinearSystem system, FarkasRay ray, List<ValueList<int>> groups)
    {
        var lastGroup = new Dictionary<int, int>();
        foreach (var (at, rows) in groups.Index())
        {
            foreach (var (column, _) in rows.SelectMany(system.Matrix.Nonzeros))
            {
                lastGroup[column] = at;
            }
        }

        var slopes = ray.Slopes.ToDictionary(slope => slope.Column);
        var (sum, limit, size) = (new Dictionary<int, double>(), 0.0, 0.0);
        foreach (var (at, rows) in groups.Index())
        {
            foreach (var (row, multiplier) in rows.Select(row => (row, ray.MultiplierOf(row))))
            {
                limit += multiplier * FarkasRay.SideOf(system, row, multiplier);
                foreach (var (column, value) in system.Matrix.Nonzeros(row))
                {
                    sum[column] = sum.GetValueOrDefault(column) + multiplier * value;
                }
            }

            var done = sum.Keys.Where(column => lastGroup[column] == at).Order().ToList();
            var bounded = done.Select(slopes.GetValueOrDefault).Where(slope => slope.IsNeeded).ToList();
            limit -= bounded.Sum(slope => slope.Value * (slope.Value > 0 ? system.Lower : system.Upper)[slope.Column]);
            done.ForEach(column => sum.Remove(column));
            size = Math.Max(size, Math.Abs(limit));
            var terms = sum.Where(term => Math.Abs(term.Value) > Noise * slopes.GetValueOrDefault(term.Key).Terms);
            yield return new(
                rows,
                [.. terms.OrderBy(term => term.Key).Select(term => (term.Key, term.Value))],
                Cleaned(limit, size),
                [.. bounded.Select(slope => new VariableBound(slope.Column, slope.Value < 0))]
            );
        }
    }
}
