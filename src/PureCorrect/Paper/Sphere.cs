using LanguageExt;
using MathNet.Numerics.LinearAlgebra;
using PureCorrect.Convex;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Paper;

/// <summary>The sphere problem (12): min |(Ax - b)+|^2 with |x|^2 = beta.</summary>
public static class Sphere
{
    internal const int SizeLimit = 2000;

    private const int StepLimit = 100;

    private static ReadOnlySpan<double> Dampings => [0, 1e-8, 1e-6, 1e-4, 1e-3, 1e-2, 0.1, 1, 100, 1e4, 1e7];

    /// <summary>
    /// Solves (12) by generalized Newton steps, each a More-Sorensen solve. With a negative lambda the problem can have
    /// several local minima; the result is then the best from several starts, and is not proved to be global.
    /// </summary>
    public static Either<SolverError, KktConditions> Solve(LinearSystem system, double beta) =>
        from rows in PaperScope.FreeRows(system, Checks.Positive("beta", beta))
        select Minimise(rows, beta);

    /// <summary>Measures conditions (13) at any point, for the sphere of the given beta.</summary>
    public static Either<SolverError, KktConditions> Check(LinearSystem system, ValueList<double> x, double beta) =>
        from rows in PaperScope.FreeRows(
            system,
            Checks.Point("x", x, system.ColumnCount) ?? Checks.NotNegative("beta", beta)
        )
        select Conditions(rows, x.Items, beta);

    internal static KktConditions Minimise(Rows rows, double beta)
    {
        var n = rows.Matrix.ColumnCount;
        var isQuadratic = rows.Lower.AsSpan().SequenceEqual(rows.Upper);
        var best = Descend(rows, Point.At(rows, Vectors.Scattered(n, -1).WithSquaredNorm(beta)), beta, mayJump: true);
        foreach (var start in isQuadratic ? [] : Starts(rows, best.X))
        {
            if (best.Lambda >= 0)
            {
                break;
            }

            var end = Descend(rows, Point.At(rows, start.WithSquaredNorm(beta)), beta, mayJump: false);
            best = end.Value < best.Value ? end : best;
        }

        return Conditions(rows, best.X, beta);
    }

    private static IEnumerable<double[]> Starts(Rows rows, double[] first)
    {
        yield return first.Times(-1);
        var n = first.Length;
        var soft = Spectrum.Softest(Gram.Of(rows.Matrix, Vectors.Filled(rows.Count, 1)), 2);
        foreach (
            var direction in soft.Concat(Enumerable.Range(1, n <= 3 ? 8 : 1).Select(seed => Vectors.Scattered(n, seed)))
        )
        {
            yield return direction;
            yield return direction.Times(-1);
        }
    }

    /// <summary>A restart may not jump across the sphere, or many starts would end in the same minimum.</summary>
    private static Point Descend(Rows rows, Point point, double beta, bool mayJump)
    {
        ViolatedGram? gram = null;
        for (var step = 0; step < StepLimit && point.Value > 0; step++)
        {
            gram = ViolatedGram.Of(rows.Matrix, ActiveRows(rows, point.Residual), gram);
            if (Improve(rows, point, gram.Matrix, beta, mayJump) is not { } next)
            {
                break;
            }

            point = next;
        }

        return point;
    }

    /// <summary>
    /// Tries the global minimum of the rows now violated. Other rows may spoil it, so next the far side of the sphere
    /// is penalised, and then every move, until the step gains.
    /// </summary>
    private static Point? Improve(Rows rows, Point point, SymmetricMatrix h, double beta, bool mayJump)
    {
        var (x, size) = (point.X, h.Diagonal().Sum() + point.Gradient.Norm() / Math.Sqrt(beta));
        var local = h.PlusOuter(x, x.Times(size / beta));
        for (var k = mayJump ? -1 : 0; k < Dampings.Length; k++)
        {
            var model = k < 0 ? h : local.Shifted(1, Vectors.Filled(x.Length, Dampings[k] * size));
            var trial = Point.At(
                rows,
                MoreSorensen.Minimise(model, point.Gradient.Plus(-1, model.Times(x)), Math.Sqrt(beta))
            );
            if (
                trial.Value < point.Value * (1 - 1e-13)
                || (trial.Value <= point.Value * (1 + 1e-13) && trial.Unrest < 0.5 * point.Unrest)
            )
            {
                return trial;
            }

            if (point.Unrest <= 1e-12 * size * Math.Sqrt(beta))
            {
                break;
            }
        }

        return null;
    }

    private static double[] ActiveRows(Rows rows, double[] residual) =>
        Vectors.Build(rows.Count, i => residual[i] != 0 || rows.Lower[i] == rows.Upper[i] ? 1 : 0);

    private static KktConditions Conditions(Rows rows, double[] x, double beta)
    {
        var point = Point.At(rows, x);
        var h = Gram.Of(rows.Matrix, ActiveRows(rows, point.Residual));
        var least = Matrix<double>
            .Build.Dense(x.Length, x.Length, (i, j) => h[i, j])
            .Evd(Symmetricity.Symmetric)
            .EigenValues.Min(value => value.Real);
        return new(
            ValueList.Own(x),
            point.Value,
            point.Lambda,
            point.Unrest,
            x.SquaredNorm() - beta,
            least + point.Lambda
        );
    }

    private sealed record Point(double[] X, double[] Residual, double[] Gradient)
    {
        public double Value { get; } = Residual.SquaredNorm();

        public double Lambda => X.SquaredNorm() > 0 ? -Vectors.Dot(X, Gradient) / X.SquaredNorm() : 0;

        /// <summary>Gets the length of the gradient's part along the sphere.</summary>
        public double Unrest => Gradient.Plus(Lambda, X).Norm();

        public static Point At(Rows rows, double[] x)
        {
            var residual = rows.Excess(rows.Matrix.Times(x));
            return new(x, residual, rows.Matrix.TransposeTimes(residual));
        }
    }
}
