using PureCorrect.Model;

namespace PureCorrect.Numerics;

/// <summary>
/// Solves [diag(columns) + border border^T, A^T; A, -diag(rows)] [x; u] = [top; bottom]. It starts with a regularised
/// factor in doubles and refines; where that cannot reach the tolerance, it factors again in double-double.
/// </summary>
internal sealed class KktSystem(
    ConstraintMatrix a,
    Lazy<SparsePattern> pattern,
    double[] columns,
    double[] rows,
    double[]? border,
    bool precise
) : IDisposable
{
    /// <summary>A diagonal entry so large that its unknown stays at zero.</summary>
    public const double Pinned = 1e128;

    private const int RefinementLimit = 3;
    private const long PreciseWorkLimit = 400_000_000;

    private IKktFactor? factor;
    private (double[] X, double[] U)? borderSolution;

    /// <summary>Gets a value indicating whether double-double has become necessary.</summary>
    public bool IsPrecise { get; private set; } = precise;

    /// <summary>Gets the multiply-adds spent, with double-double ones counted at their price.</summary>
    public long Work { get; private set; }

    /// <summary>Tells whether a double-double factorisation takes at most a few seconds.</summary>
    public static bool CanBePrecise(ConstraintMatrix a, Lazy<SparsePattern> pattern) =>
        (a.IsDense ? (long)a.Values.Length * Math.Min(a.RowCount, a.ColumnCount) / 2 : pattern.Value.Work)
        <= PreciseWorkLimit;

    /// <summary>Aims for a residual with sum r_x^2 / columns + sum r_u^2 / rows at most the tolerance.</summary>
    public (double[] X, double[] U) Solve(double[] top, double[] bottom, double tolerance)
    {
        var (x, u) = Apply(top, bottom);
        for (var (step, previous) = (0, double.PositiveInfinity); !IsPrecise; step++)
        {
            var (restTop, restBottom) = (top.Plus(-1, a.TransposeTimes(u)), a.Times(x));
            if (border is not null)
            {
                Vectors.AddScaled(restTop, -Vectors.Dot(border, x), border);
            }

            var error = Finish(restTop, restBottom, x, u, bottom);
            if (error <= tolerance)
            {
                break;
            }

            if (step == RefinementLimit || !(error < 0.1 * previous))
            {
                if (!CanBePrecise(a, pattern))
                {
                    break;
                }

                Dispose();
                IsPrecise = true;
                return Apply(top, bottom);
            }

            var (dx, du) = Apply(restTop, restBottom);
            (x, u, previous) = (x.Plus(1, dx), u.Plus(1, du), error);
        }

        return (x, u);
    }

    public void Dispose()
    {
        factor?.Dispose();
        (factor, borderSolution) = (null, null);
    }

    /// <summary>Completes both residuals in place and measures them.</summary>
    private double Finish(double[] restTop, double[] activities, double[] x, double[] u, double[] bottom)
    {
        var error = 0.0;
        for (var j = 0; j < x.Length; j++)
        {
            restTop[j] -= columns[j] * x[j];
            error += restTop[j] * restTop[j] / columns[j];
        }

        for (var i = 0; i < u.Length; i++)
        {
            activities[i] = bottom[i] - activities[i] + rows[i] * u[i];
            error += activities[i] * activities[i] / rows[i];
        }

        return error;
    }

    private (double[] X, double[] U) Apply(double[] top, double[] bottom)
    {
        factor ??= Factor();
        Work +=
            4L * a.Values.Length
            + 8 * (top.Length + bottom.Length)
            + (factor is NormalEquations ? 0 : pattern.Value.FactorSize * (IsPrecise ? 12 : 2));
        var (x, u) = factor.Solve(top, bottom);
        if (border is null)
        {
            return (x, u);
        }

        var (borderX, borderU) = borderSolution ??= factor.Solve(border, new double[bottom.Length]);
        var share = Vectors.Dot(border, x) / (1 + Vectors.Dot(border, borderX));
        return (x.Plus(-share, borderX), u.Plus(-share, borderU));
    }

    private IKktFactor Factor()
    {
        // Without pivoting, a column's pivot must not be lost beside the a^2 / row that elimination adds to it.
        var reach = a.ColumnSquares(Vectors.Build(rows.Length, i => 1 / rows[i]));
        double[] Raised(double share) => Vectors.Build(columns.Length, j => Math.Max(columns[j], share * reach[j]));
        if (
            !IsPrecise
            && a.IsDense
            && a.RowCount >= a.ColumnCount
            && NormalEquations.Of(a, Raised(1e-14), rows) is { } dense
        )
        {
            Work += (long)a.Values.Length * a.ColumnCount / 16;
            return dense;
        }

        Work += pattern.Value.Work * (IsPrecise ? 5 : 1);
        return IsPrecise
            ? new SparseLdl<DoubleDouble>(pattern.Value, a.Values, Raised(1e-29), rows)
            : new SparseLdl<PlainDouble>(pattern.Value, a.Values, Raised(1e-14), rows);
    }
}
