using PureCorrect.Numerics;

namespace PureCorrect.Costs;

/// <summary>Where x may lie: a box and the ball |x|^2 &lt;= gamma.</summary>
internal sealed record Domain(Vec Lower, Vec Upper, double Gamma)
{
    /// <summary>
    /// What each term may add to the relative error of |x|^2: two roundings here, and two in the auditor.
    /// </summary>
    private const double RoundingPerTerm = 4.5e-16;

    /// <summary>An interior-point solve whose ball binds ends within this share of gamma.</summary>
    private const double SphereShare = 1e-7;

    private const int ProjectionStepLimit = 200;

    public bool HasBall => double.IsFinite(Gamma);

    public bool HasFiniteBox => double.IsFinite(Upper.Minus(Lower).MaxAbs());

    /// <summary>
    /// Gets the gamma that solvers aim at: enough inside the ball that rounding cannot carry a point out of it.
    /// </summary>
    public double InnerGamma => Gamma * (1 - 2 * Margin);

    /// <summary>Gets the point of the box that is nearest to the origin.</summary>
    public Vec Shortest => Clamp(Vec.Zeros(Lower.Length), 1);

    private double Margin => (Lower.Length + 8) * RoundingPerTerm;

    public static Domain Box(Vec lower, Vec upper) => new(lower, upper, double.PositiveInfinity);

    public static Domain Free(int size) =>
        Box(Vec.Filled(size, double.NegativeInfinity), Vec.Filled(size, double.PositiveInfinity));

    public static Domain NotNegative(int size) => Box(Vec.Zeros(size), Vec.Filled(size, double.PositiveInfinity));

    public bool OnSphere(Vec x) => OnSphere(x.SquaredNorm());

    public bool OnSphere(double squaredNorm) => squaredNorm >= Gamma * (1 - SphereShare);

    public bool InBall(Vec x) => InBall(x.SquaredNorm());

    public bool InBall(double squaredNorm) => squaredNorm <= Gamma * (1 - Margin);

    public bool HasBound(int j) => double.IsFinite(Lower[j]) || double.IsFinite(Upper[j]);

    public bool AllowsZero(int j) => Lower[j] <= 0 && Upper[j] >= 0;

    public bool IsOnBound(int j, double value) => value == Lower[j] || value == Upper[j];

    /// <summary>
    /// Gives the mu for which mu x best cancels half a gradient, over the variables off their bounds. Inside the ball
    /// it is zero.
    /// </summary>
    public double BallMultiplier(Vec x, Vec gradient)
    {
        var free = Vec.Build(x.Length, j => IsOnBound(j, x[j]) ? 0 : x[j]);
        return OnSphere(x) && free.SquaredNorm() > 0 ? Math.Max(0, -gradient.Dot(free) / free.SquaredNorm()) : 0;
    }

    /// <summary>Gives the nearest point of the domain, which is the clamp of some fraction of x.</summary>
    public Vec Project(Vec x)
    {
        var point = Clamp(x, 1);
        if (InBall(point))
        {
            return point;
        }

        var (inside, outside, fraction) = (0.0, 1.0, 1.0);
        for (var step = 0; step < ProjectionStepLimit; step++)
        {
            var exact = FractionOnSphere(x, point, fraction);
            fraction = exact > inside && exact < outside ? exact : (inside + outside) / 2;
            point = Clamp(x, fraction);
            if (!InBall(point))
            {
                outside = fraction;
            }
            else if (point.SquaredNorm() >= Gamma * (1 - 3 * Margin))
            {
                return point;
            }
            else
            {
                inside = fraction;
            }
        }

        return Clamp(x, inside);
    }

    /// <summary>Gives the box cut down to the ball's extent.</summary>
    public Domain Extent()
    {
        var radius = Math.Sqrt(Gamma);
        return new(Lower.Map(bound => Math.Max(bound, -radius)), Upper.Map(bound => Math.Min(bound, radius)), Gamma);
    }

    /// <summary>
    /// Gives the fraction of x that reaches the sphere if the bounds go on holding the same variables.
    /// </summary>
    private double FractionOnSphere(Vec x, Vec clamped, double fraction)
    {
        var (held, free) = (0.0, 0.0);
        for (var j = 0; j < x.Length; j++)
        {
            if (clamped[j] == fraction * x[j])
            {
                free += x[j] * x[j];
            }
            else
            {
                held += clamped[j] * clamped[j];
            }
        }

        return Math.Sqrt((InnerGamma - held) / free);
    }

    private Vec Clamp(Vec x, double fraction)
    {
        var clamped = new double[x.Length];
        for (var j = 0; j < x.Length; j++)
        {
            // Adding zero turns -0 into 0.
            clamped[j] = Vectors.Clamp(fraction * x[j], Lower[j], Upper[j]) + 0.0;
        }

        return Vec.Own(clamped);
    }
}
