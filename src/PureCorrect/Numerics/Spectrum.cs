namespace PureCorrect.Numerics;

/// <summary>Eigenvectors of symmetric matrices, for choosing starts and branching directions.</summary>
internal static class Spectrum
{
    /// <summary>
    /// Gives all the eigenvectors, softest first, by Jacobi rotations, which keep them orthogonal to rounding.
    /// </summary>
    public static double[][] Eigenvectors(SymmetricMatrix matrix)
    {
        var n = matrix.Size;
        var (rows, vectors) = (new double[n][], new double[n][]);
        for (var i = 0; i < n; i++)
        {
            (rows[i], vectors[i]) = (Vectors.Build(n, j => matrix[i, j]), Vectors.Build(n, j => i == j ? 1 : 0));
        }

        for (var (sweep, rotated) = (0, true); sweep < 30 && rotated; sweep++)
        {
            rotated = false;
            for (var p = 0; p < n; p++)
            {
                for (var q = p + 1; q < n; q++)
                {
                    rotated |= Rotate(rows, vectors, p, q);
                }
            }
        }

        Array.Sort(Vectors.Build(n, i => rows[i][i]), vectors);
        return vectors;
    }

    /// <summary>
    /// Approximates the eigenvectors of the least eigenvalues of a positive semidefinite matrix, by inverse iteration.
    /// </summary>
    public static double[][] Softest(SymmetricMatrix matrix, int count)
    {
        var n = matrix.Size;
        if (Cholesky.Of(matrix, Vectors.Filled(n, 1e-12 * matrix.Diagonal().MaxAbs() + 1e-100)) is not { } factor)
        {
            return [];
        }

        var vectors = new double[Math.Min(count, n)][];
        for (var k = 0; k < vectors.Length; k++)
        {
            vectors[k] = Vectors.Scattered(n, k);
            for (var step = 0; step < 8; step++)
            {
                var next = factor.Solve(vectors[k]);
                for (var earlier = 0; earlier < k; earlier++)
                {
                    Vectors.AddScaled(next, -Vectors.Dot(next, vectors[earlier]), vectors[earlier]);
                }

                vectors[k] = next.SquaredNorm() > 0 ? next.WithSquaredNorm(1) : vectors[k];
            }
        }

        return vectors;
    }

    private static bool Rotate(double[][] rows, double[][] vectors, int p, int q)
    {
        if (!(Math.Abs(rows[p][q]) > 1e-12 * Math.Sqrt(Math.Abs(rows[p][p] * rows[q][q]))))
        {
            return false;
        }

        var ratio = (rows[q][q] - rows[p][p]) / (2 * rows[p][q]);
        var tangent = Math.CopySign(1, ratio) / (Math.Abs(ratio) + Math.Sqrt(ratio * ratio + 1));
        var cosine = 1 / Math.Sqrt(tangent * tangent + 1);
        var sine = tangent * cosine;
        void Turn(ref double a, ref double b) => (a, b) = (cosine * a - sine * b, sine * a + cosine * b);
        foreach (var row in rows)
        {
            Turn(ref row[p], ref row[q]);
        }

        for (var k = 0; k < rows.Length; k++)
        {
            Turn(ref rows[p][k], ref rows[q][k]);
            Turn(ref vectors[p][k], ref vectors[q][k]);
        }

        return true;
    }
}
