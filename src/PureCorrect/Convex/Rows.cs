using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// The rows Lower &lt;= Matrix x &lt;= Upper, with the symbolic factorisation that all solves on their pattern share.
/// </summary>
internal sealed record Rows(ConstraintMatrix Matrix, double[] Lower, double[] Upper)
{
    public Lazy<SparsePattern> Pattern { get; } = new(() => new SparsePattern(Matrix));

    public int Count => Lower.Length;

    public static Rows Of(LinearSystem system) => new(system.Matrix, system.RowLower.Items, system.RowUpper.Items);

    public Rows Select(int[] rows) =>
        new(
            MatrixLayout.SelectRows(Matrix, rows),
            Vectors.Build(rows.Length, i => Lower[rows[i]]),
            Vectors.Build(rows.Length, i => Upper[rows[i]])
        );

    /// <summary>Gives each |a_i|^2, or 1 for an empty row.</summary>
    public double[] Squares() =>
        Vectors.Build(Count, i =>
            Vectors.Dot(Matrix.Row(i).Values, Matrix.Row(i).Values) is > 0 and var square ? square : 1
        );

    /// <summary>Gives each row's signed violation, to the last digit.</summary>
    public double[] Violations(double[] x) => Matrix.Violations(x, Lower, Upper);

    /// <summary>Gives the signed violations that go with the activities Ax.</summary>
    public double[] Excess(double[] activities)
    {
        var (excess, lower, upper) = (new double[Count], Lower, Upper);
        for (var i = 0; i < excess.Length; i++)
        {
            excess[i] = Vectors.Excess(activities[i], lower[i], upper[i]);
        }

        return excess;
    }

    /// <summary>Gives the side that a violation or multiplier of this sign refers to.</summary>
    public double Side(int row, double sign) => sign > 0 ? Upper[row] : Lower[row];

    /// <summary>Gives the size of a row's terms at x, beside which a violation is large or small.</summary>
    public double Magnitude(int row, double sign, double[] x, double floor = 0) =>
        Tolerances.Magnitude(Matrix.Row(row), x, floor)
        + (double.IsFinite(Side(row, sign)) ? Math.Abs(Side(row, sign)) : 0);

    /// <summary>Tells whether a violation is no more than rounding.</summary>
    public bool IsNoise(int row, double violation, double[] x) =>
        violation == 0 || Math.Abs(violation) <= Tolerances.Consistent * Magnitude(row, violation, x);

    public bool AreMet(double[] x, double[] violations)
    {
        for (var i = 0; i < Count; i++)
        {
            if (!IsNoise(i, violations[i], x))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Drops the multipliers that lean on an absent side.</summary>
    public double[] Admissible(double[] u) =>
        Vectors.Build(Count, i => double.IsFinite(Side(i, u[i])) && double.IsFinite(u[i]) ? u[i] : 0);

    /// <summary>
    /// Gives sum v_i^2 / d_i. A row with d_i = 0 costs nothing if it holds, well within the auditor's tolerance, and
    /// infinity if not.
    /// </summary>
    public double Cost(double[] x, double[] violations, double[] denominators)
    {
        var (cost, floor) = (0.0, Tolerances.Floor(x));
        for (var i = 0; i < violations.Length; i++)
        {
            if (denominators[i] > 0)
            {
                cost += violations[i] * violations[i] / denominators[i];
            }
            else if (!(Math.Abs(violations[i]) <= 0.1 * Tolerances.Feasible * Magnitude(i, violations[i], x, floor)))
            {
                return double.PositiveInfinity;
            }
        }

        return double.IsNaN(cost) ? double.PositiveInfinity : cost;
    }
}
