using PureCorrect.Costs;
using PureCorrect.Numerics;

namespace PureCorrect.Newton;

/// <summary>
/// Minimises a quadratic model over the domain. For a ball multiplier mu it is a problem on the box, and mu comes from
/// Newton's method on 1 / |x(mu)|.
/// </summary>
internal static class NewtonSubproblem
{
    private const int RoundLimit = 40;

    /// <summary>No solve gives |x| closer to the radius than this share.</summary>
    private const double RadiusRounding = 1e-14;

    /// <summary>A miss of the radius below this share of the step's length does not slow the outer iteration.</summary>
    private const double MissPerStep = 1e-3;

    /// <summary>
    /// Near the end the miss must shrink with the step's square, to this share of it over the radius.
    /// </summary>
    private const double MissPerSquare = 0.1;

    /// <summary>The radial direction is made this many times stiffer than it could be soft.</summary>
    private const double RadialStiffening = 10;

    public static Step Solve(CostModel cost, QuadraticModel model, NewtonState state)
    {
        var x = state.Point.X;
        var radius = Math.Sqrt(cost.Domain.InnerGamma);
        var box = new ActiveSet(cost.Domain, x, Stiffened(cost, model, state), state.Damping);
        var mu = state.BallMultiplier;
        var bracket = Bracket.Whole;
        for (var round = 0; round < RoundLimit; round++)
        {
            var dampingBefore = box.Damping;
            box.Minimise(mu);
            bracket = box.Damping > dampingBefore ? Bracket.Whole : bracket;

            var point = x.Plus(box.Change);
            var norm = point.Norm();
            var isInside = mu == 0 && norm <= radius;
            if (!box.IsFactored || isInside || IsNearSphere(norm, radius, box.Change))
            {
                break;
            }

            bracket = bracket.Narrowed(mu, isTooSmall: norm > radius);
            var newton = mu + (norm - radius) / radius * norm * norm / box.Compliance(point);
            mu = bracket.Choose(newton, far: Math.Max(10 * mu, model.Gradient.Norm() / radius));
        }

        return new(box.Change, mu, box.Damping, box.Work);
    }

    /// <summary>
    /// On the sphere only the tangent directions need be convex, so the radial one is stiffened at no cost to the
    /// solution.
    /// </summary>
    private static QuadraticModel Stiffened(CostModel cost, QuadraticModel model, NewtonState state)
    {
        var (x, mu) = (state.Point.X, state.BallMultiplier);
        var isOnSphere = mu > 0 && cost.Domain.OnSphere(x) && x.SquaredNorm() > 0;
        if (cost.IsConvex || !isOnSphere)
        {
            return model;
        }

        var radial = mu + Math.Abs(model.Hessian.Form(x)) / x.SquaredNorm();
        return model with
        {
            Hessian = model.Hessian.PlusOuter(x, x.Times(RadialStiffening * radial / x.SquaredNorm())),
        };
    }

    /// <summary>The caller projects the result, so the radius need only be right beside the step's length.</summary>
    private static bool IsNearSphere(double norm, double radius, Vec change)
    {
        var besideStep = Math.Min(MissPerStep * change.Norm(), change.SquaredNorm() / radius * MissPerSquare);
        return Math.Abs(norm - radius) <= Math.Max(RadiusRounding * radius, besideStep);
    }

    /// <summary>What is known of mu so far.</summary>
    private readonly record struct Bracket(double Low, double High, bool HasTriedZero)
    {
        public static Bracket Whole => new(0, double.PositiveInfinity, false);

        public Bracket Narrowed(double mu, bool isTooSmall) =>
            isTooSmall ? new(mu, High, HasTriedZero || mu == 0) : this with { High = mu };

        public double Choose(double newton, double far)
        {
            if (newton > Low && newton < High)
            {
                return newton;
            }

            if (!double.IsFinite(High))
            {
                return far;
            }

            return Low == 0 && !HasTriedZero ? 0 : (Low + High) / 2;
        }
    }

    /// <summary>The change of x, its ball multiplier, and the damping that was needed.</summary>
    internal sealed record Step(Vec Change, double BallMultiplier, double Damping, long Work);
}
