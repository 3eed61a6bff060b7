using PureCorrect.Diagnosis.Edits;

namespace PureCorrect.Diagnosis.Causes.Candidates;

/// <summary>The sizes of some numbers, without the zeros and without the few that are most extreme.</summary>
internal sealed record Spread(double Least, double Median, double Largest)
{
    private const double TrimmedShare = 0.01;

    /// <summary>A number is beyond others only from this factor on.</summary>
    private const double ApartFactor = 1.5;

    /// <summary>Numbers that are all alike are still taken to vary by this many powers of ten.</summary>
    private const double LeastDecades = 0.1;

    /// <summary>
    /// A number stands apart if chance alone would put one so far out less than once in so many times.
    /// </summary>
    private const double LeastSurprise = 8;

    /// <summary>Gets how many different sizes there are. One size that is repeated counts as two.</summary>
    public int Variety { get; private init; }

    /// <summary>Gives null if all are zero.</summary>
    public static Spread? Of(IEnumerable<double> values)
    {
        var sizes = values.Where(value => value != 0).Select(Math.Abs).ToArray();
        Array.Sort(sizes);
        var trimmed = (int)(TrimmedShare * sizes.Length);
        return sizes.Length == 0
            ? null
            : new(sizes[trimmed], sizes[sizes.Length / 2], sizes[^(trimmed + 1)])
            {
                Variety = Math.Max(sizes.Distinct().Count(), Math.Min(sizes.Length, 2)),
            };
    }

    public static Spread? Of(IEnumerable<Entry> entries) => Of(entries.Select(entry => entry.Value));

    public Spread Times(double factor) =>
        this with
        {
            Least = factor * Least,
            Median = factor * Median,
            Largest = factor * Largest,
        };

    /// <summary>Gives the powers of ten by which these numbers lie beyond others, or 0 if they do not.</summary>
    public double DecadesFrom(Spread others) =>
        Math.Max(Least / others.Largest, others.Least / Largest) is >= ApartFactor and var ratio
            ? Math.Log10(ratio)
            : 0;

    /// <summary>Takes the others to be drawn evenly on a logarithmic scale.</summary>
    public bool StandsApartFrom(Spread others)
    {
        var width = Math.Max(LeastDecades, Math.Log10(others.Largest / others.Least));
        return Math.Pow(1 + DecadesFrom(others) / width, others.Variety - 1) >= LeastSurprise;
    }
}
