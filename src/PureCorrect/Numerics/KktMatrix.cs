using PureCorrect.Model;

namespace PureCorrect.Numerics;

/// <summary>The matrix [diag(Columns) + Border Border^T, A^T; A, -diag(Rows)]. Both diagonals are positive.</summary>
internal sealed record KktMatrix(ConstraintMatrix A, Vec Columns, Vec Rows)
{
    /// <summary>A diagonal entry so large that its unknown stays at zero.</summary>
    public const double Pinned = 1e128;

    public Vec? Border { get; init; }

    /// <summary>Gets the symbolic factorisation, which matrices with the pattern of A can share.</summary>
    public Lazy<SparsePattern> Pattern { get; init; } = new(() => SparsePattern.Of(A));

    /// <summary>
    /// Gives what [x; u] leaves of [top; bottom], and its size: sum r_x^2 / Columns + sum r_u^2 / Rows.
    /// </summary>
    public (Vec Top, Vec Bottom, double Size) Residual(Vec top, Vec bottom, Vec x, Vec u)
    {
        var restTop = top.Minus(A.TransposeTimes(u)).ToArray();
        if (Border is { } border)
        {
            Vectors.AddScaled(restTop, -border.Dot(x), border);
        }

        var size = 0.0;
        for (var j = 0; j < x.Length; j++)
        {
            restTop[j] -= Columns[j] * x[j];
            size += restTop[j] * restTop[j] / Columns[j];
        }

        var activities = A.Times(x);
        var restBottom = new double[u.Length];
        for (var i = 0; i < u.Length; i++)
        {
            restBottom[i] = bottom[i] - activities[i] + Rows[i] * u[i];
            size += restBottom[i] * restBottom[i] / Rows[i];
        }

        return (Vec.Own(restTop), Vec.Own(restBottom), size);
    }
}
