using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// Minimises a quadratic model over the domain. For a ball multiplier mu it is a problem on the box, solved by an
/// active-set method, and mu comes from Newton's method on 1 / |x(mu)|. Where the model is not convex, its Hessian is
/// raised until it is.
/// </summary>
internal sealed class NewtonSubproblem
{
    /// <summary>A singular Hessian can pass as definite by rounding, and would then give an enormous step.</summary>
    private const double Floor = 1e-13;

    private readonly Domain domain;
    private readonly double[] x;
    private readonly double[] gradient;
    private readonly SymmetricMatrix hessian;
    private readonly double[] scales;
    private readonly bool[] isHeld;
    private double[] step;
    private double damping;
    private int[] free = [];
    private Cholesky? factor;
    private long work;

    private NewtonSubproblem(Domain domain, double[] x, QuadraticModel model, SymmetricMatrix hessian, double damping)
    {
        (this.domain, this.x, gradient, this.hessian, this.damping) = (domain, x, model.Gradient, hessian, damping);
        var floor = Math.Max(1e-6 * model.Scales.MaxAbs(), 1e-100);
        scales = Vectors.Build(x.Length, j => model.Scales[j] > 0 ? model.Scales[j] : floor);
        (step, isHeld) = (new double[x.Length], new bool[x.Length]);
        for (var j = 0; j < x.Length; j++)
        {
            isHeld[j] = x[j] == domain.Lower[j] || x[j] == domain.Upper[j];
        }
    }

    /// <summary>Gives the step from x, its ball multiplier, the damping that was needed, and the work.</summary>
    public static (double[] Step, double Mu, double Damping, long Work) Solve(
        CostModel cost,
        double[] x,
        QuadraticModel model,
        double mu,
        double damping
    )
    {
        // On the sphere only the tangent directions need be convex, so the radial one is stiffened at no cost to the
        // solution.
        var hessian =
            !cost.IsConvex && mu > 0 && cost.Domain.OnSphere(x) && x.SquaredNorm() > 0
                ? model.Hessian.PlusOuter(
                    x,
                    x.Times(
                        10 * (mu + Math.Abs(Vectors.Dot(x, model.Hessian.Times(x))) / x.SquaredNorm()) / x.SquaredNorm()
                    )
                )
                : model.Hessian;
        var problem = new NewtonSubproblem(cost.Domain, x, model, hessian, damping);
        mu = problem.FindMultiplier(mu);
        return (problem.step, mu, problem.damping, problem.work);
    }

    private double FindMultiplier(double mu)
    {
        var (low, high, radius, triedZero) = (0.0, double.PositiveInfinity, Math.Sqrt(domain.InnerGamma), false);
        for (var round = 0; round < 40; round++)
        {
            var dampingBefore = damping;
            MinimiseOnBox(mu);
            if (damping > dampingBefore)
            {
                (low, high, triedZero) = (0, double.PositiveInfinity, false);
            }

            var point = x.Plus(1, step);
            var norm = point.Norm();

            // The caller projects the result, so the radius need only be right beside the step's length.
            if (
                factor is null
                || (mu == 0 && norm <= radius)
                || Math.Abs(norm - radius)
                    <= Math.Max(1e-14 * radius, Math.Min(1e-3 * step.Norm(), step.SquaredNorm() / radius * 0.1))
            )
            {
                break;
            }

            (low, high, triedZero) = norm > radius ? (mu, high, triedZero || mu == 0) : (low, mu, triedZero);
            var fall = factor.HalfSolve(Vectors.Build(free.Length, k => point[free[k]])).SquaredNorm();
            var newton = mu + (norm - radius) / radius * norm * norm / fall;
            mu =
                newton > low && newton < high ? newton
                : low == 0 && !triedZero && double.IsFinite(high) ? 0
                : double.IsFinite(high) ? (low + high) / 2
                : Math.Max(10 * mu, gradient.Norm() / radius);
        }

        return mu;
    }

    private void MinimiseOnBox(double mu)
    {
        var n = x.Length;
        var isSettled = false;
        for (var round = 0; round < 5 * n + 20; round++)
        {
            var slope = Slope(mu);
            if (round == 0 || isSettled)
            {
                var released = Release(slope);
                if (isSettled && !released)
                {
                    return;
                }
            }

            if (!Factor(mu))
            {
                return;
            }

            slope = round == 0 || isSettled || damping > 0 ? Slope(mu) : slope;
            var change = factor!.Solve(Vectors.Build(free.Length, k => -slope[free[k]]));
            isSettled = Advance(change);
            if (isSettled && free.Length == n)
            {
                return;
            }
        }
    }

    private double[] Slope(double mu)
    {
        var slope = gradient.Plus(mu, x);
        return step.MaxAbs() == 0
            ? slope
            : slope.Plus(1, hessian.Times(step)).Plus(mu, step).Plus(damping, scales.Times(step));
    }

    /// <summary>Frees the held variables that the slope draws inward.</summary>
    private bool Release(double[] slope)
    {
        var released = false;
        for (var j = 0; j < x.Length; j++)
        {
            if (!isHeld[j] || !(slope[j] < 0 ? step[j] < domain.Upper[j] - x[j] : step[j] > domain.Lower[j] - x[j]))
            {
                continue;
            }

            if (slope[j] * slope[j] <= 1e-28 * (gradient[j] * gradient[j] + scales[j] * scales[j] * step[j] * step[j]))
            {
                continue;
            }

            (isHeld[j], released) = (false, true);
        }

        return released;
    }

    private bool Factor(double mu)
    {
        free = Vectors.Indexes(x.Length, j => !isHeld[j]);
        var restricted = hessian.Restricted(free);
        for (; damping < 1e30; damping = Math.Max(1e-10, 10 * damping))
        {
            work += (long)free.Length * free.Length * (free.Length + 200) / 40 + 500;
            if (
                (
                    factor = Cholesky.Of(
                        restricted,
                        Vectors.Build(free.Length, k => mu + (damping + Floor) * scales[free[k]])
                    )
                )
                is not null
            )
            {
                return true;
            }

            // Negative curvature shows at once how much damping is the least that could do.
            for (var k = 0; k < free.Length; k++)
            {
                damping = Math.Max(damping, -0.2 * (restricted[k, k] + mu) / scales[free[k]]);
            }
        }

        return false;
    }

    /// <summary>
    /// Follows the change up to the first bounds in its way and holds those. Tells whether it went all the way.
    /// </summary>
    private bool Advance(double[] change)
    {
        double Limit(int k) => (change[k] > 0 ? domain.Upper[free[k]] : domain.Lower[free[k]]) - x[free[k]];
        double Reach(int k) =>
            change[k] == 0 ? double.PositiveInfinity : Math.Max(0, (Limit(k) - step[free[k]]) / change[k]);
        var length = 1.0;
        for (var k = 0; k < free.Length; k++)
        {
            length = Math.Min(length, Reach(k));
        }

        var next = step.AsSpan().ToArray();
        for (var k = 0; k < free.Length; k++)
        {
            (next[free[k]], isHeld[free[k]]) =
                Reach(k) <= length ? (Limit(k), true) : (step[free[k]] + length * change[k], false);
        }

        step = next;
        return length == 1;
    }
}
