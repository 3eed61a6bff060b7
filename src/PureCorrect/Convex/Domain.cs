using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>Where x may lie: a box and the ball |x|^2 &lt;= gamma.</summary>
internal sealed record Domain(double[] Lower, double[] Upper, double Gamma)
{
    public bool HasBall => double.IsFinite(Gamma);

    /// <summary>
    /// Gets the gamma that solvers aim at: enough inside the ball that rounding cannot carry a point out of it.
    /// </summary>
    public double InnerGamma => Gamma * (1 - 2 * Margin);

    /// <summary>Gets the point of the box that is nearest to the origin.</summary>
    public double[] Shortest => Clamp(new double[Lower.Length], 1);

    private double Margin => (Lower.Length + 8) * 4.5e-16;

    public bool OnSphere(double[] x) => x.SquaredNorm() >= Gamma * (1 - 1e-7);

    public bool InBall(double[] x) => x.SquaredNorm() <= Gamma * (1 - Margin);

    /// <summary>Gives the nearest point of the domain, which is the clamp of some fraction of x.</summary>
    public double[] Project(double[] x)
    {
        var point = Clamp(x, 1);
        if (InBall(point))
        {
            return point;
        }

        var (inside, outside, fraction) = (0.0, 1.0, 1.0);
        for (var step = 0; step < 200; step++)
        {
            var (held, free) = (0.0, 0.0);
            for (var j = 0; j < x.Length; j++)
            {
                (held, free) =
                    point[j] == fraction * x[j] ? (held, free + x[j] * x[j]) : (held + point[j] * point[j], free);
            }

            fraction =
                Math.Sqrt((InnerGamma - held) / free) is var exact && exact > inside && exact < outside
                    ? exact
                    : (inside + outside) / 2;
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
    public (double[] Lower, double[] Upper) Extent()
    {
        var radius = Math.Sqrt(Gamma);
        return (
            Vectors.Build(Lower.Length, j => Math.Max(Lower[j], -radius)),
            Vectors.Build(Upper.Length, j => Math.Min(Upper[j], radius))
        );
    }

    private double[] Clamp(double[] x, double fraction)
    {
        var clamped = new double[x.Length];
        for (var j = 0; j < x.Length; j++)
        {
            clamped[j] = Vectors.Clamp(fraction * x[j], Lower[j], Upper[j]) + 0.0;
        }

        return clamped;
    }
}
