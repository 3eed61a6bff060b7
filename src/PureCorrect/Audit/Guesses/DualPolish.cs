using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// Wins back the digits that printing took from some duals. The slopes that nearly vanish are made to vanish, or to
/// point slightly at a bound, by conjugate gradients on the least squares. Nothing rests on the result being right.
/// </summary>
internal sealed class DualPolish
{
    /// <summary>A dual below this share of the largest is a solver's noise.</summary>
    private const double NoiseShare = 1e-13;

    /// <summary>A slope below this share of its terms was zero before its duals were printed.</summary>
    private const double VanishedShare = 2e-5;

    /// <summary>The iterations end at this share of each slope's terms, or after this many multiplications.</summary>
    private const double WantedShare = 1e-15;
    private const double WorkLimit = 2e7;
    private const int IterationLimit = 20_000;

    private readonly LinearSystem system;
    private readonly double[] duals;
    private readonly double[] slopes;
    private readonly double[] terms;

    /// <summary>What a relative change of a dual does to a vanished slope, as a share of that slope's terms.</summary>
    private readonly (int Row, int Column, double Value)[] entries;

    public DualPolish(LinearSystem system, ValueList<double> costs, ValueList<double> given)
    {
        this.system = system;
        var noise = NoiseShare * Checks.Largest(given.AsSpan());
        bool Counts(double dual, int row) =>
            Math.Abs(dual) > noise && double.IsFinite(dual > 0 ? system.RowLower[row] : system.RowUpper[row]);
        duals = [.. given.Select((dual, row) => Counts(dual, row) ? dual : 0)];
        (slopes, terms) = ([.. costs], [.. costs.Select(Math.Abs)]);
        var used = system.Matrix.Entries().Where(entry => duals[entry.Row] != 0).ToList();
        foreach (var (row, column, value) in used)
        {
            slopes[column] -= duals[row] * value;
            terms[column] += Math.Abs(duals[row] * value);
        }

        entries =
        [
            .. used.Where(entry => HasVanished(entry.Column))
                .Select(entry => entry with { Value = duals[entry.Row] * entry.Value / terms[entry.Column] }),
        ];
    }

    /// <summary>Gives duals whose vanished slopes point at a bound by some share of their terms.</summary>
    public ValueList<double> Towards(double share)
    {
        double Residual(int j)
        {
            var direction = (double.IsFinite(system.Lower[j]) ? 1 : 0) - (double.IsFinite(system.Upper[j]) ? 1 : 0);
            return HasVanished(j) ? slopes[j] / terms[j] - share * direction : 0;
        }

        var changes = LeastSquares([.. Enumerable.Range(0, slopes.Length).Select(Residual)]);
        return [.. duals.Select((dual, row) => double.IsFinite(changes[row]) ? dual + dual * changes[row] : dual)];
    }

    private static double Square(double[] values) => values.Sum(value => value * value);

    private static void AddTo(double[] values, double factor, double[] others)
    {
        for (var k = 0; k < values.Length; k++)
        {
            values[k] += factor * others[k];
        }
    }

    private bool HasVanished(int column) =>
        terms[column] > 0 && Math.Abs(slopes[column]) <= VanishedShare * terms[column];

    private double[] LeastSquares(double[] residual)
    {
        var (solution, direction) = (new double[duals.Length], new double[duals.Length]);
        var (gradient, image) = (new double[duals.Length], new double[slopes.Length]);
        var limit = Math.Min(IterationLimit, WorkLimit / (entries.Length + duals.Length + slopes.Length));
        var previous = double.PositiveInfinity;
        for (var iteration = 0; iteration < limit && previous > WantedShare * WantedShare * WantedShare; iteration++)
        {
            Array.Clear(gradient);
            foreach (var (row, column, value) in entries)
            {
                gradient[row] += value * residual[column];
            }

            var size = Square(gradient);
            AddTo(direction, size / previous - 1, direction);
            AddTo(direction, 1, gradient);
            Array.Clear(image);
            foreach (var (row, column, value) in entries)
            {
                image[column] += value * direction[row];
            }

            var step = size > 0 ? size / Square(image) : 0;
            AddTo(solution, step, direction);
            AddTo(residual, -step, image);
            previous = Checks.Largest(residual) <= WantedShare ? 0 : size;
        }

        return solution;
    }
}
