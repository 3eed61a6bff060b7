using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Costs;

/// <summary>
/// Units in which a model's coefficients and sides are near 1 in the geometric mean, whatever units it came in. Row i
/// is multiplied by RowFactors_i, and x_j = ColumnSizes_j y_j. All are powers of two, so no digit changes.
/// </summary>
internal sealed record Scaling(Vec RowFactors, Vec ColumnSizes)
{
    private const int SweepLimit = 30;

    /// <summary>
    /// The sweeps end once no exponent moves by more than this, which rounding to a power of two would hide.
    /// </summary>
    private const double SettledMove = 0.05;

    /// <summary>The given columns keep their units.</summary>
    public static Scaling Of(Rows rows, Domain domain, ValueList<int>? keptColumns = null)
    {
        var isFree = Vec.Filled(domain.Lower.Length, 1).ToArray();
        foreach (var column in keptColumns ?? [])
        {
            isFree[column] = 0;
        }

        var rowExponents = Vec.Zeros(rows.Count);
        var columnExponents = Vec.Zeros(domain.Lower.Length);
        for (var sweep = 0; sweep < SweepLimit; sweep++)
        {
            var before = columnExponents;
            rowExponents = RowExponents(rows, columnExponents);
            columnExponents = ColumnExponents(rows.Matrix, domain, rowExponents).Times(Vec.Own(isFree));
            if (columnExponents.Minus(before).MaxAbs() < SettledMove)
            {
                break;
            }
        }

        return new(rowExponents.Map(PowerOfTwo), columnExponents.Map(PowerOfTwo));
    }

    /// <summary>
    /// Gives the same convex cost in these units. A ball and rho would not keep their form, so they are left out.
    /// </summary>
    public CostModel Apply(CostModel model)
    {
        var inverses = ColumnSizes.Map(size => 1 / size);
        var matrix = model.Rows.Matrix.Map((i, j, value) => RowFactors[i] * value * ColumnSizes[j]);
        var rows = model.Rows with
        {
            Matrix = matrix,
            Lower = model.Rows.Lower.Times(RowFactors),
            Upper = model.Rows.Upper.Times(RowFactors),
            Tolerance = null,
        };
        var box = Domain.Box(model.Domain.Lower.Times(inverses), model.Domain.Upper.Times(inverses));
        return new(rows, box, model.Beta.Times(RowFactors.Squares()), 0);
    }

    private static double PowerOfTwo(double exponent) => Math.ScaleB(1, (int)Math.Round(exponent));

    private static Vec RowExponents(Rows rows, Vec columnExponents) => Vec.Build(rows.Count, i =>
        {
            var mean = default(Mean).With(rows.Lower[i], 0).With(rows.Upper[i], 0);
            var row = rows.Matrix.Row(i);
            for (var k = 0; k < row.Length; k++)
            {
                mean = mean.With(row.Values[k], columnExponents[row.Columns[k]]);
            }

            return -mean.Value;
        });

    /// <summary>
    /// Only a bound that keeps a variable from zero tells its size; any other may be a stand-in for infinity.
    /// </summary>
    private static Vec ColumnExponents(ConstraintMatrix matrix, Domain domain, Vec rowExponents)
    {
        var shortest = domain.Shortest;
        var means = new Mean[matrix.ColumnCount];
        for (var i = 0; i < matrix.RowCount; i++)
        {
            var row = matrix.Row(i);
            for (var k = 0; k < row.Length; k++)
            {
                means[row.Columns[k]] = means[row.Columns[k]].With(row.Values[k], rowExponents[i]);
            }
        }

        return Vec.Build(means.Length, j => -means[j].With(1 / shortest[j], 0).Value);
    }

    /// <summary>The mean binary exponent of some shifted numbers. Zeros and infinities have none.</summary>
    private readonly record struct Mean(double Sum, int Count)
    {
        public double Value => Count == 0 ? 0 : Sum / Count;

        public Mean With(double number, double shift) =>
            double.IsNormal(number) ? new(Sum + Math.ILogB(number) + shift, Count + 1) : this;
    }
}
