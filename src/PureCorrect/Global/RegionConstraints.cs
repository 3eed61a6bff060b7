using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Global;

/// <summary>
/// The constraints of a region's relaxation on w = (y, z), in this order: for each group sum y^2 - z &lt;= 0, for each
/// group z - chord(y) &lt;= 0, the ball sum z &lt;= gamma, and the hard rows. The chord of y^2 on [l, h] is (l + h) y -
/// l h.
/// </summary>
internal sealed class RegionConstraints
{
    private readonly SearchSpace space;
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly double[] linearPart;

    public RegionConstraints(SearchSpace space, double[] lower, double[] upper)
    {
        (this.space, this.lower, this.upper) = (space, lower, upper);
        var (n, groups, rows, hard) = (lower.Length, space.GroupCount, space.Model.Rows, space.HardRows);
        var size = n + groups;
        Lower = [.. Vectors.Filled(FirstHard, double.NegativeInfinity), .. hard.Select(i => rows.Lower[i])];
        Upper = [.. new double[Ball], space.Model.Domain.Gamma, .. hard.Select(i => rows.Upper[i])];
        linearPart = new double[Lower.Length * size];
        for (var j = 0; j < n; j++)
        {
            linearPart[(groups + space.Groups[j]) * size + j] = -(lower[j] + upper[j]);
        }

        for (var g = 0; g < groups; g++)
        {
            (linearPart[g * size + n + g], linearPart[(groups + g) * size + n + g], linearPart[Ball * size + n + g]) = (
                -1,
                1,
                1
            );
        }

        for (var k = 0; k < hard.Length; k++)
        {
            rows.Matrix.Row(hard[k]).Values.CopyTo(linearPart.AsSpan((FirstHard + k) * size));
        }
    }

    public int Ball => 2 * space.GroupCount;

    public int FirstHard => Ball + 1;

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>Gives by how much the chords exceed the squares, for each group.</summary>
    public double[] ChordErrors(double[] y) => space.ByGroup(j => (y[j] - lower[j]) * (upper[j] - y[j]));

    public (double[] Values, ConstraintMatrix Jacobian) At(double[] y, double[] z)
    {
        var (size, entries) = (y.Length + z.Length, linearPart.AsSpan().ToArray());
        for (var j = 0; j < y.Length; j++)
        {
            entries[space.Groups[j] * size + j] = 2 * y[j];
        }

        var jacobian = new ConstraintMatrix(Lower.Length, size, entries);
        var (values, squares, errors) = (jacobian.Times([.. y, .. z]), space.ByGroup(j => y[j] * y[j]), ChordErrors(y));
        for (var g = 0; g < z.Length; g++)
        {
            (values[g], values[z.Length + g]) = (squares[g] - z[g], z[g] - squares[g] - errors[g]);
        }

        return (values, jacobian);
    }
}
