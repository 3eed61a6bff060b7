using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Paper;

/// <summary>The directions that a set of rows does not see.</summary>
internal static class NullSpace
{
    /// <summary>For rows of unit length, a singular value below this is their rounding.</summary>
    public const double RankTolerance = 1e-11;

    /// <summary>
    /// A Gram matrix that stays definite with this much less on its diagonal, for each row, has full rank.
    /// </summary>
    private const double DefiniteMargin = 1e-11;

    /// <summary>Gives the chosen rows, times their signs, at unit length. Empty ones are left out.</summary>
    public static ValueList<Vec> UnitRows(ConstraintMatrix matrix, IEnumerable<int> rows, Func<int, double> sign) =>
        [
            .. from i in rows
            let row = Vec.Build(matrix.ColumnCount, j => sign(i) * matrix[i, j])
            where row.Norm() > 0
            select row.WithSquaredNorm(1),
        ];

    /// <summary>Gives an orthonormal basis of the vectors of length n that all the rows are orthogonal to.</summary>
    public static ValueList<Vec> Of(ValueList<Vec> rows, int n)
    {
        // A clearly definite Gram matrix spares the SVD in the usual case of full rank.
        var gram = Gram.Of(Vec.Join(rows.AsSpan()).ToMatrix(rows.Count, n), Vec.Filled(rows.Count, 1));
        if (n == 0 || Cholesky.Of(gram, Vec.Filled(n, -DefiniteMargin * Math.Max(1, rows.Count))) is not null)
        {
            return [];
        }

        var padded = Matrix<double>.Build.Dense(Math.Max(rows.Count, n), n, (i, j) => i < rows.Count ? rows[i][j] : 0);
        var svd = padded.QR(QRMethod.Thin).R.Svd();
        var vanishing = Vectors.Indexes(n, k => svd.S[k] <= RankTolerance * Math.Max(1, svd.S[0]));
        return [.. vanishing.Select(k => Vec.Own(svd.VT.Row(k).ToArray()))];
    }
}
