using LanguageExt;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using PureCorrect.Convex;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Paper;

/// <summary>Directions of (6): those that leave the violated rows as they are and break no other row.</summary>
public static class Recession
{
    private const double RankTolerance = 1e-11;
    private const double ConeTolerance = 1e-8;

    /// <summary>Gives a unit vector with Ad = 0 if A is rank deficient (Corollary 2.4 and Remark 2.8).</summary>
    public static Either<SolverError, Option<ValueList<double>>> NullDirection(LinearSystem system) =>
        from rows in PaperScope.FreeRows(system)
        select Optional(
            NullSpace(UnitRows(rows, Enumerable.Range(0, rows.Count).Select(i => (i, 1.0))), system.ColumnCount)
                .FirstOrDefault()
        );

    /// <summary>
    /// Gives a unit direction of (6) at x if there is one. Unlike (8), the search does not depend on the gradient.
    /// </summary>
    public static Either<SolverError, Option<ValueList<double>>> Direction(LinearSystem system, ValueList<double> x) =>
        from rows in PaperScope.FreeRows(system, Checks.Point("x", x, system.ColumnCount))
        select Optional(Find(rows, x.Items));

    /// <summary>Solves (8): min grad f(x).d over the directions of (6), with that slope at least -t.</summary>
    public static Either<SolverError, DirectionProgram> SolveProgram(
        LinearSystem system,
        ValueList<double> x,
        double t = 1
    ) =>
        from rows in PaperScope.FreeRows(system, Checks.Point("x", x, system.ColumnCount) ?? Checks.Positive("t", t))
        let gradient = Gradient(rows, x.Items)
        let direction = Cone.At(rows, x.Items).Toward(gradient.Times(-1))
        select direction is null
            ? new DirectionProgram(ValueList.Repeat(0, x.Count), 0)
            : new DirectionProgram(ValueList.Own(direction.Times(-t / Vectors.Dot(gradient, direction))), -t);

    /// <summary>
    /// Takes the step of Lemma 2.7: from x inside the ball, forward along the direction, to |x|^2 = beta.
    /// </summary>
    public static Either<SolverError, ValueList<double>> StepToSphere(
        ValueList<double> x,
        ValueList<double> direction,
        double beta
    ) =>
        (
            Checks.Point("x", x, x.Count)
            ?? Checks.Point("the direction", direction, x.Count)
            ?? Checks.Positive("the direction's length", direction.Items.Norm())
            ?? Checks.NotNegative("beta - |x|^2", beta - x.Items.SquaredNorm())
        )
            is { } error
            ? error
            : ValueList.Own(x.Items.Plus(StepLength(x.Items, direction.Items, beta), direction.Items));

    internal static double StepLength(double[] x, double[] direction, double beta)
    {
        var (along, room) = (Vectors.Dot(x, direction), Math.Max(0, beta - x.SquaredNorm()));
        var root = Math.Sqrt(along * along + direction.SquaredNorm() * room);
        return along > 0 ? room / (along + root) : (root - along) / direction.SquaredNorm();
    }

    /// <summary>
    /// Tries the null space, then (8), then the direction that frees the slack rows most, which exists if any direction
    /// does.
    /// </summary>
    internal static double[]? Find(Rows rows, double[] x)
    {
        var cone = Cone.At(rows, x);
        return cone.Line() ?? cone.Toward(Gradient(rows, x).Times(-1)) ?? cone.Toward(cone.Inward(x.Length));
    }

    private static Option<ValueList<double>> Optional(double[]? direction) =>
        direction is null ? Option<ValueList<double>>.None : ValueList.Own(direction);

    private static double[] Gradient(Rows rows, double[] x)
    {
        var (residual, alpha) = (rows.Violations(x), 1 + x.SquaredNorm());
        return rows.Matrix.TransposeTimes(residual).Plus(-residual.SquaredNorm() / alpha, x).Times(2 / alpha);
    }

    private static double[][] UnitRows(Rows rows, IEnumerable<(int Row, double Sign)> picks) =>
        [
            .. picks
                .Select(pick => Vectors.Build(rows.Matrix.ColumnCount, j => pick.Sign * rows.Matrix[pick.Row, j]))
                .Where(row => row.Norm() > 0)
                .Select(row => row.WithSquaredNorm(1)),
        ];

    /// <summary>Gives an orthonormal basis of the vectors that all the rows are orthogonal to.</summary>
    private static double[][] NullSpace(double[][] rows, int n)
    {
        // A clearly definite Gram matrix spares the SVD in the usual case of full rank.
        var gram = Gram.Of(new(rows.Length, n, [.. rows.SelectMany(row => row)]), Vectors.Filled(rows.Length, 1));
        if (n == 0 || Cholesky.Of(gram, Vectors.Filled(n, -1e-11 * Math.Max(1, rows.Length))) is not null)
        {
            return [];
        }

        var padded = Matrix<double>.Build.Dense(Math.Max(rows.Length, n), n, (i, j) =>
            i < rows.Length ? rows[i][j] : 0
        );
        var svd = padded.QR(QRMethod.Thin).R.Svd();
        return
        [
            .. Enumerable
                .Range(0, n)
                .Where(k => svd.S[k] <= RankTolerance * Math.Max(1, svd.S[0]))
                .Select(k => svd.VT.Row(k).ToArray()),
        ];
    }

    /// <summary>The directions of (6): combinations of the basis on which no normal is positive.</summary>
    private sealed record Cone(double[][] Basis, double[][] Normals)
    {
        public static Cone At(Rows rows, double[] x)
        {
            var residual = rows.Violations(x);
            bool IsHeld(int i) =>
                double.IsFinite(rows.Upper[i] - rows.Lower[i])
                || Math.Abs(residual[i]) > 1e-9 * rows.Magnitude(i, residual[i], x, Tolerances.Floor(x));
            var limiting = Enumerable
                .Range(0, rows.Count)
                .Where(i => double.IsFinite(rows.Lower[i]) || double.IsFinite(rows.Upper[i]))
                .ToLookup(IsHeld);
            var basis = NullSpace(UnitRows(rows, limiting[true].Select(i => (i, 1.0))), x.Length);
            return new(
                basis,
                basis.Length == 0
                    ? []
                    : UnitRows(rows, limiting[false].Select(i => (i, double.IsFinite(rows.Upper[i]) ? 1.0 : -1)))
            );
        }

        public double[] Inward(int n) => Normals.Aggregate(new double[n], (sum, normal) => sum.Plus(-1, normal));

        /// <summary>Gives a direction that changes no row at all.</summary>
        public double[]? Line() =>
            NullSpace([.. Normals.Select(Coordinates)], Basis.Length) is [var line, ..] ? Combine(line) : null;

        /// <summary>
        /// Gives the unit direction nearest to the wish, if any makes an acute angle with it. It is what the normals
        /// cannot cancel.
        /// </summary>
        public double[]? Toward(double[] wish)
        {
            if (Basis.Length == 0 || !(wish.Norm() > 0))
            {
                return null;
            }

            var rest = Coordinates(wish.WithSquaredNorm(1));
            double[][] normals = [.. Normals.Select(Coordinates).Where(normal => normal.Norm() > RankTolerance)];
            if (normals.Length > 0)
            {
                var columns = new ConstraintMatrix(
                    rest.Length,
                    normals.Length,
                    Vectors.Build(rest.Length * normals.Length, k => normals[k % normals.Length][k / normals.Length])
                );
                var domain = new Domain(
                    new double[normals.Length],
                    Vectors.Filled(normals.Length, double.PositiveInfinity),
                    double.PositiveInfinity
                );
                rest = ConvexSolver
                    .Solve(new(new(columns, rest, rest), domain, Vectors.Filled(rest.Length, 1), 0))
                    .Point.Violations.Times(-1);
            }

            return
                rest.Norm() > ConeTolerance
                && normals.All(normal => Vectors.Dot(normal, rest) <= ConeTolerance * rest.Norm())
                ? Combine(rest.WithSquaredNorm(1))
                : null;
        }

        private double[] Coordinates(double[] vector) => [.. Basis.Select(axis => Vectors.Dot(axis, vector))];

        private double[] Combine(double[] coordinates) =>
            Enumerable
                .Range(0, Basis.Length)
                .Aggregate(new double[Basis[0].Length], (sum, k) => sum.Plus(coordinates[k], Basis[k]));
    }
}
