using PureCorrect.Numerics;

namespace PureCorrect.Interior;

/// <summary>The ball as the cone constraint on Slack = (radius, x), with its dual; or a direction for both.</summary>
internal sealed record BallPoint(ConeVector Slack, ConeVector Dual)
{
    /// <summary>Nearer to the sphere than this share, the cone's arithmetic would lose all its digits.</summary>
    private const double LeastDepthShare = 1e-11;

    /// <summary>Gets the least complementarity to aim at.</summary>
    public double Floor => LeastDepthShare * Slack.Head * Dual.Head;

    public double Multiplier => Dual.Head / Slack.Head;

    public bool IsInside => Slack.Depth > 0 && Dual.Depth > 0;

    public static BallPoint Centre(double radius, int size, double mu) =>
        new(new(radius, Vec.Zeros(size)), new(mu / radius, Vec.Zeros(size)));

    /// <summary>Gives the complementarity that is left to remove, which is none from half above the floor.</summary>
    public double Excess(double floor) => Math.Max(0, Slack.Dot(Dual) - 1.5 * floor);

    public BallPoint Advance(BallPoint direction, double length) =>
        new(Slack.Plus(length, direction.Slack), Dual.Plus(length, direction.Dual));

    public double Reach(BallPoint direction) => Math.Min(Slack.Reach(direction.Slack), Dual.Reach(direction.Dual));
}
