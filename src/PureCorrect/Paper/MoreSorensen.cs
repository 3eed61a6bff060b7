using PureCorrect.Numerics;

namespace PureCorrect.Paper;

/// <summary>
/// The global minimum of y^T H y + 2 g.y on a sphere, for a positive semidefinite H, by the method of More and
/// Sorensen.
/// </summary>
internal static class MoreSorensen
{
    private const int IterationLimit = 100;

    public static double[] Minimise(SymmetricMatrix h, double[] g, double radius)
    {
        var (n, pull) = (g.Length, g.Norm() / radius);
        var size = h.Diagonal().Sum() + pull + 1e-100;
        var (low, high) = (Math.Max(-h.Diagonal().Min(), 2 * pull - size), pull + 1e-13 * size);
        var (lambda, softest) = (high, Vectors.Scattered(n, 0));
        var best = (Y: softest.WithSquaredNorm(radius * radius), Residual: double.PositiveInfinity);
        for (
            var iteration = 0;
            iteration < IterationLimit
                && best.Residual > 1e-15 * size * radius
                && (iteration == 0 || high - low > 2e-16 * size);
            iteration++
        )
        {
            if (Cholesky.Of(h, Vectors.Filled(n, lambda)) is not { } factor)
            {
                (low, lambda) = (lambda, (lambda + high) / 2);
                continue;
            }

            var y = factor.Solve(g.Times(-1));
            var norm = y.Norm();
            if (norm > 0 && Math.Abs(radius / norm - 1) * g.Norm() is var residual && residual < best.Residual)
            {
                best = (y.Times(radius / norm), residual);
            }

            (low, high) = norm < radius ? (low, lambda) : (lambda, high);
            if (norm < radius)
            {
                // The hard case: y may never reach the sphere, and the softest direction of H makes up the rest.
                softest = factor.Solve(factor.Solve(softest).WithSquaredNorm(1)).WithSquaredNorm(1);
                softest = Vectors.Dot(y, softest) < 0 ? softest.Times(-1) : softest;
                var (image, length) = (
                    h.Times(softest).Plus(lambda, softest),
                    Recession.StepLength(y, softest, radius * radius)
                );
                if (length * image.Norm() < best.Residual)
                {
                    best = (y.Plus(length, softest), length * image.Norm());
                }

                low = Math.Max(low, lambda - Vectors.Dot(softest, image));
            }

            var newton = lambda + (norm - radius) / radius * norm * norm / factor.HalfSolve(y).SquaredNorm();
            lambda = newton > low && newton < high ? newton : low + 0.02 * (high - low);
        }

        return best.Y;
    }
}
