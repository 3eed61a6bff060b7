using PureCorrect.Costs;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Newton;

/// <summary>
/// The kernel that minimises a quadratic model plus mu |x|^2 on the box, each time from the bounds that held the time
/// before. Where the model is not convex, its Hessian is damped until it is.
/// </summary>
internal sealed class ActiveSet
{
    /// <summary>A singular Hessian can pass as definite by rounding, and would then give an enormous step.</summary>
    private const double RoundingDamping = 1e-13;

    /// <summary>
    /// The damping that is tried first when a factorisation fails, and the one at which it is hopeless.
    /// </summary>
    private const double FirstDamping = 1e-10;
    private const double DampingLimit = 1e30;

    /// <summary>
    /// A variable in no violated row gets this share of the largest scale, so that damping holds it too.
    /// </summary>
    private const double IdleScale = 1e-6;

    /// <summary>A slope whose square is below this share of its terms' is rounding, and frees no variable.</summary>
    private const double SquaredRounding = 1e-28;

    private readonly Domain domain;
    private readonly Vec x;
    private readonly QuadraticModel model;
    private readonly Vec scales;
    private readonly bool[] isHeld;
    private ValueList<int> free = [];
    private Cholesky? factor;

    public ActiveSet(Domain domain, Vec x, QuadraticModel model, double damping)
    {
        this.domain = domain;
        this.x = x;
        this.model = model;
        Damping = damping;
        Change = Vec.Zeros(x.Length);

        var idle = Math.Max(IdleScale * model.Scales.MaxAbs(), Precision.Tiny);
        scales = model.Scales.Map(scale => scale > 0 ? scale : idle);
        isHeld = new bool[x.Length];
        for (var j = 0; j < x.Length; j++)
        {
            isHeld[j] = domain.IsOnBound(j, x[j]);
        }
    }

    public Vec Change { get; private set; }

    public double Damping { get; private set; }

    public long Work { get; private set; }

    public bool IsFactored => factor is not null;

    /// <summary>Gives v^T H^-1 v over the free variables.</summary>
    public double Compliance(Vec v) => factor!.HalfSolve(v.Pick(free)).SquaredNorm();

    public void Minimise(double mu)
    {
        var roundLimit = 5 * x.Length + 20;
        var isSettled = false;
        for (var round = 0; round < roundLimit; round++)
        {
            var slope = Slope(mu);
            var hasReleased = (round == 0 || isSettled) && Release(slope);
            if ((isSettled && !hasReleased) || !Factor(mu))
            {
                return;
            }

            // Factoring may have raised the damping, which is part of the slope.
            slope = Damping > 0 ? Slope(mu) : slope;
            isSettled = Advance(factor!.Solve(slope.Pick(free).Map(value => -value)));
            if (isSettled && free.Count == x.Length)
            {
                return;
            }
        }
    }

    private Vec Slope(double mu)
    {
        var atX = model.Gradient.Plus(mu, x);
        return Change.IsZero()
            ? atX
            : atX.Plus(model.Hessian.Times(Change)).Plus(mu, Change).Plus(Damping, scales.Times(Change));
    }

    /// <summary>Frees the held variables that the slope draws inward, and tells whether there were any.</summary>
    private bool Release(Vec slope)
    {
        var hasReleased = false;
        for (var j = 0; j < x.Length; j++)
        {
            var hasRoom = slope[j] < 0 ? Change[j] < domain.Upper[j] - x[j] : Change[j] > domain.Lower[j] - x[j];
            var squaredTerms = model.Gradient[j] * model.Gradient[j] + scales[j] * scales[j] * Change[j] * Change[j];
            var isRounding = slope[j] * slope[j] <= SquaredRounding * squaredTerms;
            if (isHeld[j] && hasRoom && !isRounding)
            {
                isHeld[j] = false;
                hasReleased = true;
            }
        }

        return hasReleased;
    }

    private bool Factor(double mu)
    {
        free = Vectors.Indexes(x.Length, j => !isHeld[j]);
        var restricted = model.Hessian.Restricted(free);
        for (; Damping < DampingLimit; Damping = Math.Max(FirstDamping, 10 * Damping))
        {
            Work += (long)free.Count * free.Count * (free.Count + 200) / 40 + 500;
            factor = Cholesky.Of(
                restricted,
                Vec.Build(free.Count, k => mu + (Damping + RoundingDamping) * scales[free[k]])
            );
            if (IsFactored)
            {
                return true;
            }

            // Negative curvature shows at once how much damping is the least that could do.
            for (var k = 0; k < free.Count; k++)
            {
                Damping = Math.Max(Damping, -0.2 * (restricted[k, k] + mu) / scales[free[k]]);
            }
        }

        return false;
    }

    /// <summary>
    /// Follows the direction up to the first bounds in its way and holds those. Tells whether it went all the way.
    /// </summary>
    private bool Advance(Vec direction)
    {
        double Limit(int k) => (direction[k] > 0 ? domain.Upper[free[k]] : domain.Lower[free[k]]) - x[free[k]];
        double Reach(int k) =>
            direction[k] == 0 ? double.PositiveInfinity : Math.Max(0, (Limit(k) - Change[free[k]]) / direction[k]);
        var length = 1.0;
        for (var k = 0; k < free.Count; k++)
        {
            length = Math.Min(length, Reach(k));
        }

        var next = Change.ToArray();
        for (var k = 0; k < free.Count; k++)
        {
            var j = free[k];
            isHeld[j] = Reach(k) <= length;
            next[j] = isHeld[j] ? Limit(k) : Change[j] + length * direction[k];
        }

        Change = Vec.Own(next);
        return length == 1;
    }
}
