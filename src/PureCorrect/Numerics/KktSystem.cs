namespace PureCorrect.Numerics;

/// <summary>
/// Solves systems with a <see cref="KktMatrix"/>. It starts with a regularised factor in doubles and refines; where
/// that cannot reach the tolerance, it factors again in double-double.
/// </summary>
internal sealed class KktSystem(KktMatrix matrix, bool isPrecise) : IDisposable
{
    private const int RefinementLimit = 3;

    /// <summary>A refinement that leaves more than this share of the error has met the factor's own.</summary>
    private const double StalledShare = 0.1;

    /// <summary>A double-double factorisation of this much work takes a few seconds.</summary>
    private const long PreciseWorkLimit = 400_000_000;

    /// <summary>
    /// A pivot is kept at this share of what elimination adds to it, or more: some fifty roundings of a double.
    /// </summary>
    private const double PlainPivotShare = 1e-14;

    /// <summary>The same share for double-double.</summary>
    private const double PrecisePivotShare = 1e-29;

    private IKktFactor? factor;
    private (Vec X, Vec U)? borderSolution;

    /// <summary>Gets a value indicating whether double-double has become necessary.</summary>
    public bool IsPrecise { get; private set; } = isPrecise;

    /// <summary>Gets the multiply-adds spent, with double-double ones counted at their price.</summary>
    public long Work { get; private set; }

    private SparsePattern Pattern => matrix.Pattern.Value;

    /// <summary>
    /// Aims for a residual whose size, as <see cref="KktMatrix.Residual"/> measures it, is at most the tolerance.
    /// </summary>
    public (Vec X, Vec U) Solve(Vec top, Vec bottom, double tolerance)
    {
        var (x, u) = Apply(top, bottom);
        var previousError = double.PositiveInfinity;
        for (var step = 0; !IsPrecise; step++)
        {
            var (restTop, restBottom, error) = matrix.Residual(top, bottom, x, u);
            if (error <= tolerance)
            {
                break;
            }

            var isGaining = error < StalledShare * previousError;
            if (step == RefinementLimit || !isGaining)
            {
                return CanBePrecise() ? SolvePrecisely(top, bottom) : (x, u);
            }

            var (dx, du) = Apply(restTop, restBottom);
            x = x.Plus(dx);
            u = u.Plus(du);
            previousError = error;
        }

        return (x, u);
    }

    public void Dispose()
    {
        factor?.Dispose();
        factor = null;
        borderSolution = null;
    }

    private bool CanBePrecise()
    {
        var a = matrix.A;
        var work = a.IsDense ? (long)a.Values.Length * Math.Min(a.RowCount, a.ColumnCount) / 2 : Pattern.Work;
        return work <= PreciseWorkLimit;
    }

    private (Vec X, Vec U) SolvePrecisely(Vec top, Vec bottom)
    {
        Dispose();
        IsPrecise = true;
        return Apply(top, bottom);
    }

    /// <summary>Solves with the factor, and takes in the border by the Sherman-Morrison formula.</summary>
    private (Vec X, Vec U) Apply(Vec top, Vec bottom)
    {
        factor ??= Factor();
        var pricePerEntry = IsPrecise ? 12 : 2;
        Work += 4L * matrix.A.Values.Length + 8 * (top.Length + bottom.Length);
        Work += factor is NormalEquations ? 0 : Pattern.FactorSize * pricePerEntry;

        var (x, u) = factor.Solve(top, bottom);
        if (matrix.Border is not { } border)
        {
            return (x, u);
        }

        var (borderX, borderU) = borderSolution ??= factor.Solve(border, Vec.Zeros(bottom.Length));
        var share = border.Dot(x) / (1 + border.Dot(borderX));
        return (x.Plus(-share, borderX), u.Plus(-share, borderU));
    }

    private IKktFactor Factor()
    {
        var (a, rows) = (matrix.A, matrix.Rows);

        // Without pivoting, a column's pivot must not be lost beside the a^2 / row that elimination adds to it.
        var reach = a.ColumnSquares(rows.Map(row => 1 / row));
        var share = IsPrecise ? PrecisePivotShare : PlainPivotShare;
        var columns = Vec.Build(reach.Length, j => Math.Max(matrix.Columns[j], share * reach[j]));
        if (IsPrecise)
        {
            Work += 5 * Pattern.Work;
            return new SparseLdl<DoubleDouble>(Pattern, a.Values, columns, rows);
        }

        if (a.IsDense && NormalEquations.Of(a, columns, rows) is { } dense)
        {
            Work += (long)a.Values.Length * Math.Min(a.RowCount, a.ColumnCount) / 16;
            return dense;
        }

        Work += Pattern.Work;
        return new SparseLdl<PlainDouble>(Pattern, a.Values, columns, rows);
    }
}
