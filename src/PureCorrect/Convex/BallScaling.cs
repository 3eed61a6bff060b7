using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// The Nesterov-Todd scaling of the ball, written as the cone constraint (radius, x). It adds a multiple of the
/// identity and one border to the Newton system, and copes with the curvature that a linearised |x|^2 &lt;= gamma would
/// miss.
/// </summary>
internal sealed class BallScaling
{
    private readonly ConeVector dual;
    private readonly ConeVector axis;
    private readonly ConeVector inverseAxis;
    private readonly ConeVector scaled;
    private readonly double stretch;

    public BallScaling(ConeVector slack, ConeVector dual)
    {
        var (unitSlack, unitDual) = (slack.Times(1 / slack.Depth), dual.Times(1 / dual.Depth));
        axis = unitSlack.Plus(1, unitDual.Reflected).Times(1 / Math.Sqrt(2 + 2 * unitSlack.Dot(unitDual)));
        (this.dual, inverseAxis, stretch) = (dual, axis.Reflected, Math.Sqrt(slack.Depth / dual.Depth));
        scaled = Forward(dual);
    }

    public double Stiffness => 1 / (stretch * stretch);

    public double[] Border => axis.Tail.Times(Math.Sqrt(2) / stretch);

    /// <summary>
    /// Gives the change of the dual that aims at a product of mu if the slack stays, corrected for a predictor.
    /// </summary>
    public ConeVector Push(double mu, (ConeVector Slack, ConeVector Dual)? predictor)
    {
        var target = new ConeVector(mu, new double[dual.Tail.Length]);
        if (predictor is var (slack, change))
        {
            target = target.Plus(-1, Backward(slack).Product(Forward(change)));
        }

        return Backward(scaled.Into(target)).Plus(-1, dual);
    }

    /// <summary>Gives the change of the dual that a change of the slack's tail brings.</summary>
    public ConeVector Response(double[] change)
    {
        var along = 2 * Vectors.Dot(axis.Tail, change);
        return new ConeVector(-along * axis.Head, change.Plus(along, axis.Tail)).Times(-Stiffness);
    }

    private ConeVector Forward(ConeVector vector) => axis.Boost(vector).Times(stretch);

    private ConeVector Backward(ConeVector vector) => inverseAxis.Boost(vector).Times(1 / stretch);
}
