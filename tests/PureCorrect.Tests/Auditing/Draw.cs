namespace PureCorrect.Tests.Auditing;

/// <summary>Seeded parts of small models and certificates. Numbers are quarters, so that sums are exact.</summary>
public sealed class Draw(int seed)
{
    public const int RowCount = 4;
    public const int ColumnCount = 3;

    private readonly Random random = new(seed);

    public bool Chance(double share) => random.NextDouble() < share;

    public double Number(int limit = 3) => random.Next(-4 * limit, 4 * limit + 1) / 4.0;

    public T Of<T>(params T[] choices) => choices[random.Next(choices.Length)];

    public ValueList<int> Some(int count, double share) => [.. Enumerable.Range(0, count).Where(_ => Chance(share))];

    public ValueList<double> Weights() =>
        Chance(0.5) ? [] : [.. Enumerable.Range(0, RowCount).Select(_ => Of(0.5, 1, 2, 3))];

    public ValueList<VariableBound> Bounds() =>
        [.. Some(2 * ColumnCount, 0.3).Select(k => new VariableBound(k / 2, k % 2 == 1))];

    public LinearSystem System()
    {
        var entries = Enumerable
            .Range(0, RowCount * ColumnCount)
            .Select(k => (k / ColumnCount, k % ColumnCount, Chance(0.25) ? 0 : Number()));
        var matrix = ConstraintMatrix.FromEntries(RowCount, ColumnCount, [.. entries]).Value();
        var rows = Enumerable.Range(0, RowCount).Select(_ => Limits(Number(6), 0.6)).ToList();
        var columns = Enumerable.Range(0, ColumnCount).Select(_ => Limits(Number(1), 0.2)).ToList();
        return LinearSystem
            .Create(
                matrix,
                [.. rows.Select(row => row.Lower)],
                [.. rows.Select(row => row.Upper)],
                [.. columns.Select(column => column.Lower)],
                [.. columns.Select(column => column.Upper)]
            )
            .Value();
    }

    /// <summary>
    /// Gives multipliers that lean the way in which a point misses each constraint, and a few that do not.
    /// </summary>
    public List<(int Number, double Value)> Multipliers(LinearSystem system, IReadOnlyList<double> x) =>
        [
            .. from line in Line.Of(system)
            let value = Chance(0.1) ? Number(1) : Math.Sign(line.Violation(x)) * Of(0, 0.25, 0.5, 1)
            where value != 0 && double.IsFinite(line.Side(value))
            select (line.Number, value),
        ];

    private (double Lower, double Upper) Limits(double middle, double oneSided)
    {
        var width = Of(0, 1, 1.5, 2);
        return Chance(oneSided) ? Of((middle, Inf), (-Inf, middle)) : (middle - width, middle + width);
    }
}
