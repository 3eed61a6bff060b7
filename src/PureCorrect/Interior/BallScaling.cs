using PureCorrect.Numerics;

namespace PureCorrect.Interior;

/// <summary>
/// The Nesterov-Todd scaling of the ball at one iterate. It adds a multiple of the identity and one border to the
/// Newton system, and copes with the curvature that a linearised |x|^2 &lt;= gamma would miss.
/// </summary>
internal sealed class BallScaling
{
    private readonly Vec residuals;
    private readonly ConeVector axis;
    private readonly ConeVector inverseAxis;
    private readonly ConeVector scaled;
    private readonly double stretch;

    public BallScaling(BallPoint point, Vec x)
    {
        var (slack, dual) = point;
        var unitSlack = slack.Times(1 / slack.Depth);
        var unitDual = dual.Times(1 / dual.Depth);
        Point = point;
        residuals = x.Minus(slack.Tail);
        axis = unitSlack.Plus(1, unitDual.Reflected()).Times(1 / Math.Sqrt(2 + 2 * unitSlack.Dot(unitDual)));
        inverseAxis = axis.Reflected();
        stretch = Math.Sqrt(slack.Depth / dual.Depth);
        scaled = Forward(dual);
    }

    public BallPoint Point { get; }

    public double Stiffness => 1 / (stretch * stretch);

    public Vec Border => axis.Tail.Times(Math.Sqrt(2) / stretch);

    /// <summary>
    /// Gives the change of the dual that aims at a product of mu if the slack stays, corrected for a predictor.
    /// </summary>
    public ConeVector Push(double mu, BallPoint? predictor)
    {
        var centre = new ConeVector(Math.Max(mu, Point.Floor), Vec.Zeros(residuals.Length));
        var target = predictor is null
            ? centre
            : centre.Plus(-1, Backward(predictor.Slack).Product(Forward(predictor.Dual)));
        return Backward(scaled.Into(target)).Plus(-1, Point.Dual);
    }

    /// <summary>Adds the ball's part to the right-hand side of the Newton system's columns.</summary>
    public Vec AddTo(Vec top, ConeVector push) =>
        top.Plus(Point.Dual.Tail).Plus(push.Tail).Plus(Response(residuals).Tail);

    /// <summary>Gives the direction of the slack and the dual that goes with a change of x.</summary>
    public BallPoint Direction(Vec change, ConeVector push)
    {
        var slackChange = change.Plus(residuals);
        return new(new(0, slackChange), push.Plus(1, Response(slackChange)));
    }

    /// <summary>Gives the change of the dual that a change of the slack's tail brings.</summary>
    private ConeVector Response(Vec change)
    {
        var along = 2 * axis.Tail.Dot(change);
        return new ConeVector(-along * axis.Head, change.Plus(along, axis.Tail)).Times(-Stiffness);
    }

    private ConeVector Forward(ConeVector vector) => axis.Boost(vector).Times(stretch);

    private ConeVector Backward(ConeVector vector) => inverseAxis.Boost(vector).Times(1 / stretch);
}
