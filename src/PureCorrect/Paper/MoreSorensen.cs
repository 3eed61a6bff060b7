using PureCorrect.Numerics;

namespace PureCorrect.Paper;

/// <summary>
/// The global minimum of y^T H y + 2 g.y on a sphere, for a positive semidefinite H, by the method of More and
/// Sorensen.
/// </summary>
internal static class MoreSorensen
{
    private const int IterationLimit = 100;

    /// <summary>A residual, and a bracket for lambda, below these shares of the problem's size are rounding.</summary>
    private const double ResidualRounding = 1e-15;
    private const double LambdaRounding = 2e-16;

    /// <summary>
    /// Where Newton's step leaves the bracket, lambda is near its lower end, so the next trial is this far in.
    /// </summary>
    private const double FallbackShare = 0.02;

    public static Vec Minimise(SymmetricMatrix h, Vec g, double radius)
    {
        var pull = g.Norm() / radius;
        var size = h.Diagonal().Sum() + pull + Precision.Tiny;
        var low = Math.Max(-h.Diagonal().Min(), 2 * pull - size);
        var high = pull + Precision.SumNoise * size;
        var softest = Vec.Scattered(g.Length, 0);
        var state = new State(high, low, high, softest, softest.WithSquaredNorm(radius * radius));
        for (var iteration = 0; iteration < IterationLimit; iteration++)
        {
            state = Step(h, g, radius, state);
            var mayGain =
                state.Residual > ResidualRounding * size * radius && state.High - state.Low > LambdaRounding * size;
            if (!mayGain)
            {
                break;
            }
        }

        return state.Best;
    }

    private static State Step(SymmetricMatrix h, Vec g, double radius, State state)
    {
        var lambda = state.Lambda;
        if (Cholesky.Of(h, Vec.Filled(g.Length, lambda)) is not { } factor)
        {
            return state with { Low = lambda, Lambda = (lambda + state.High) / 2 };
        }

        var y = factor.Solve(g.Negated());
        var norm = y.Norm();
        var scaled = norm > 0 ? state.Offer(y.Times(radius / norm), Math.Abs(radius / norm - 1) * g.Norm()) : state;
        var next =
            norm < radius
                ? HardCase(h, factor, y, radius, scaled with { High = lambda })
                : scaled with
                {
                    Low = lambda,
                };

        var newton = lambda + (norm - radius) / radius * norm * norm / factor.HalfSolve(y).SquaredNorm();
        var isInBracket = newton > next.Low && newton < next.High;
        return next with { Lambda = isInBracket ? newton : next.Low + FallbackShare * (next.High - next.Low) };
    }

    /// <summary>y may never reach the sphere, and the softest direction of H makes up the rest.</summary>
    private static State HardCase(SymmetricMatrix h, Cholesky factor, Vec y, double radius, State state)
    {
        var refined = factor.Solve(factor.Solve(state.Softest).WithSquaredNorm(1)).WithSquaredNorm(1);
        var softest = y.Dot(refined) < 0 ? refined.Negated() : refined;
        var image = h.Times(softest).Plus(state.Lambda, softest);
        var length = Recession.StepLength(y, softest, radius * radius);
        return state.Offer(y.Plus(length, softest), length * image.Norm()) with
        {
            Softest = softest,
            Low = Math.Max(state.Low, state.Lambda - softest.Dot(image)),
        };
    }

    /// <summary>
    /// The next lambda and its bracket, the softest direction known, and the most nearly stationary point of the
    /// sphere.
    /// </summary>
    private sealed record State(double Lambda, double Low, double High, Vec Softest, Vec Best)
    {
        public double Residual { get; private init; } = double.PositiveInfinity;

        public State Offer(Vec point, double residual) =>
            residual < Residual ? this with { Best = point, Residual = residual } : this;
    }
}
