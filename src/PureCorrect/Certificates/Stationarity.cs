namespace PureCorrect.Model;

/// <summary>The first-order (KKT) conditions of the repair problem at a point.</summary>
/// <param name="BallMultiplier">The multiplier of |x|^2 &lt;= gamma: how fast the cost falls as gamma grows.</param>
/// <param name="Residual">
/// The length of the Lagrangian's gradient, without the parts that press against a bound.
/// </param>
public sealed record Stationarity(double BallMultiplier, double Residual);
