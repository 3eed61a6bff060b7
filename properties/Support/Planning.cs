using FsCheck;
using FsCheck.Fluent;

namespace PureCorrect.Properties.Support;

/// <summary>
/// A small model of whole numbers, with rows of every kind, bounds and protected rows. The seed alone replays it.
/// </summary>
public sealed record Planning(int Seed)
{
    public static Arbitrary<Planning> Any { get; } =
        Gen.Choose(0, 1_000_000).Select(seed => new Planning(seed)).ToArbitrary();

    public int ColumnCount => Whole(1, 0, 2, 5)[0];

    public int RowCount => ColumnCount + Whole(1, 1, 0, 4)[0];

    public double[][] A =>
        [
            .. Whole(RowCount * ColumnCount, 2, -8, 8)
                .Select(entry => Math.Abs(entry) > 5 ? 0.0 : entry)
                .Chunk(ColumnCount),
        ];

    public ValueList<int> ProtectedRows =>
        [.. Whole(RowCount, 3, 0, 3).Index().Where(draw => draw.Item == 0).Select(draw => draw.Index)];

    public LinearSystem System => Built([.. Whole(RowCount, 4, -12, 12)], new double[ColumnCount]);

    /// <summary>Gives whole numbers from least to most.</summary>
    public int[] Whole(int count, int purpose, int least, int most) =>
        [
            .. Numerics
                .Vec.Scattered(count, 100 * Seed + purpose)
                .Select(draw => least + (int)((draw + 1) / 2 * (most - least + 1))),
        ];

    /// <summary>Gives powers of ten from 1e-6 to 1e6.</summary>
    public double[] Units(int count, int purpose) =>
        [.. Whole(count, purpose, -6, 6).Select(exponent => Math.Pow(10, exponent))];

    /// <summary>
    /// Gives sides and bounds that a point this many times farther out than 1 meets, many of them tightly.
    /// </summary>
    public LinearSystem Solvable(double distance)
    {
        double[] x = [.. Whole(ColumnCount, 5, 0, 9).Select(entry => entry * distance)];
        return Built([.. A.Select(row => row.Zip(x, (a, b) => a * b).Sum())], x);
    }

    /// <summary>Multiplies each row by its factor, and each variable by its own.</summary>
    public static LinearSystem InUnits(LinearSystem system, double[] rows, double[] columns)
    {
        static ValueList<double> Times(ValueList<double> values, double[] factors) =>
            [.. values.Zip(factors, (a, b) => a * b)];
        var entries = system
            .Matrix.Entries()
            .Select(entry => entry with { Value = entry.Value * rows[entry.Row] / columns[entry.Column] });
        var matrix = ConstraintMatrix.FromEntries(system.RowCount, system.ColumnCount, [.. entries]).Value();
        return LinearSystem
            .Create(
                matrix,
                Times(system.RowLower, rows),
                Times(system.RowUpper, rows),
                Times(system.Lower, columns),
                Times(system.Upper, columns)
            )
            .Value();
    }

    private LinearSystem Built(double[] sides, double[] inside)
    {
        var senses = Whole(RowCount, 6, -2, 2);
        var bounds = Whole(ColumnCount, 7, 0, 3);
        var entries = A.SelectMany((row, i) => row.Select((value, j) => (i, j, value)));
        return LinearSystem
            .Create(
                ConstraintMatrix.FromEntries(RowCount, ColumnCount, [.. entries]).Value(),
                [.. sides.Select((side, i) => senses[i] >= 0 ? side : double.NegativeInfinity)],
                [.. sides.Select((side, i) => senses[i] <= 0 ? side : double.PositiveInfinity)],
                [.. bounds.Select(kind => kind < 2 ? 0 : double.NegativeInfinity)],
                [.. bounds.Select((kind, j) => kind % 2 == 1 ? inside[j] + 9 : double.PositiveInfinity)]
            )
            .Value();
    }
}
