using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PureCorrect.Costs;
using PureCorrect.Numerics;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace PureCorrect.MatrixFree;

/// <summary>
/// The kernel of the matrix-free method: conjugate gradients (Polak and Ribiere) on the box and the sphere, with
/// Newton's length along each direction. While the same rows are violated and the same bounds hold, these are the steps
/// that solve the generalized Newton system. When those change it goes on with the new system, where a Newton step
/// would finish the old one first and then be cut short.
/// </summary>
internal sealed class ConjugateGradients
{
    /// <summary>With no ball, a gap is measured in one of this many times 1 + |x|^2.</summary>
    private const double TestBallFactor = 100;

    /// <summary>A squared gradient below this share of its squared terms is rounding.</summary>
    private const double SquaredRounding = 1e-31;

    /// <summary>A direction that no violated row resists is taken to have this share of the curvature of all.</summary>
    private const double LeastCurvatureShare = 1e-14;

    /// <summary>
    /// In the preconditioner a row that holds counts with this share, since a step may well violate it.
    /// </summary>
    private const double IdleShare = 0.1;

    /// <summary>A step must gain this share of what its slope promises.</summary>
    private const double SufficientShare = 1e-3;
    private const int HalvingLimit = 80;

    private readonly ProductForm problem;
    private readonly Domain domain;
    private readonly Quad[] direction;
    private readonly Quad[] rowBuffer;

    /// <summary>The preconditioner: about the diagonal of the rows' Hessian.</summary>
    private readonly Quad[] diagonal;

    /// <summary>The gradient divided by the preconditioner.</summary>
    private readonly Quad[] scaled;

    /// <summary>Half the gradient of the objective plus mu |x|^2, and 0 where a bound resists it.</summary>
    private Quad[] gradient;
    private Quad[] lastGradient;
    private TrialPoint point;
    private TrialPoint trial;

    /// <summary>The product of the gradient and the scaled one, now and a step ago.</summary>
    private double unrest;
    private double lastUnrest = double.PositiveInfinity;

    public ConjugateGradients(ProductForm problem, Vec start)
    {
        (this.problem, domain, diagonal) = (problem, problem.Model.Domain, [.. problem.Curvatures]);
        (direction, scaled) = (Quads.Zeros(start.Length), Quads.Zeros(start.Length));
        (gradient, lastGradient) = (Quads.Zeros(start.Length), Quads.Zeros(start.Length));
        (point, trial, rowBuffer) = (new(problem), new(problem), Quads.Zeros(problem.Model.Rows.Count));
        point.Start(start);
        Differentiate();
    }

    public Vec X => point.ToVec();

    public double BallMultiplier { get; private set; }

    /// <summary>Gets the number of points that were tried.</summary>
    public int Trials { get; private set; }

    /// <summary>Gets the size of the objective's terms, beside which a gap is large or small.</summary>
    public double Scale { get; private set; }

    /// <summary>Gets about the duality gap that the point's own multipliers leave.</summary>
    public double Gap
    {
        get
        {
            var radius = Math.Sqrt(domain.HasBall ? domain.Gamma : TestBallFactor * (1 + point.SquaredNorm));
            var square = gradient.Dot(gradient);
            var ofSphere = BallMultiplier > 0 ? BallMultiplier * Math.Abs(domain.InnerGamma - point.SquaredNorm) : 0;
            return double.MinNumber(4 * radius * Math.Sqrt(square), square / Curvature) + ofSphere;
        }
    }

    /// <summary>Gets a value indicating whether the gradient is no more than rounding.</summary>
    public bool IsAtRest => unrest <= SquaredRounding * (Scale + InOwnScale(point.X));

    public bool HasFaintViolations => point.HasFaintViolations();

    /// <summary>Gets the factor on |x|^2 in the objective and the ball together.</summary>
    public double Curvature => problem.Model.Rho + BallMultiplier;

    /// <summary>Takes a step, and tells whether there was one that gains.</summary>
    public bool Step()
    {
        var slope = Turn(double.MaxNumber(0, (unrest - scaled.Dot(lastGradient)) / lastUnrest));
        slope = slope < 0 ? slope : Turn(0);
        if (!(slope < 0 && Search(slope)))
        {
            return false;
        }

        (point, trial, gradient, lastGradient, lastUnrest) = (trial, point, lastGradient, gradient, unrest);
        Differentiate();
        return true;
    }

    /// <summary>Brings the activities and the preconditioner up to date, and with them the gradient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refresh()
    {
        point.Refresh();
        for (var k = 0; k < rowBuffer.Length; k++)
        {
            rowBuffer[k] = problem.Weights[k] & point.IsActive(k);
        }

        problem.Transpose.Multiply(rowBuffer.Numbers(), diagonal.Numbers(), ofSquares: true);
        Vectors.AddScaled(diagonal.Numbers(), IdleShare, problem.Curvatures.Numbers());
        Differentiate();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double InOwnScale(Quad[] values)
    {
        var sum = Quad.Zero;
        for (var k = 0; k < values.Length; k++)
        {
            sum += problem.Curvatures[k] * values[k] * values[k];
        }

        return Vector256.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Differentiate()
    {
        var (x, rho) = (point.X, problem.Model.Rho);
        problem.Transpose.Multiply(point.Multipliers.Numbers(), gradient.Numbers());
        Scale = point.RowCost + rho * point.SquaredNorm + 2 * Math.Abs(problem.Linear.Dot(x));
        BallMultiplier = domain.OnSphere(point.SquaredNorm) ? double.MaxNumber(0, -AcrossSphere() - rho) : 0;
        var curvature = Vector256.Create(Curvature);
        for (var k = 0; k < x.Length; k++)
        {
            var slope = gradient[k] + problem.Linear[k] + curvature * x[k];
            gradient[k] = slope.Unless(point.Blocks(k, -slope));
            scaled[k] = gradient[k] / (diagonal[k] + curvature);
        }

        unrest = gradient.Dot(scaled);
    }

    /// <summary>
    /// Gives the multiple of x that is nearest to the slopes of the rows and the linear term, over the variables off
    /// their bounds. The ball's multiplier cancels it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AcrossSphere()
    {
        var (x, along, square, curvature) = (point.X, Quad.Zero, Quad.Zero, Vector256.Create(Curvature));
        for (var k = 0; k < x.Length; k++)
        {
            var weighted = x[k].Unless(point.IsOnBound(k)) / (diagonal[k] + curvature);
            along += weighted * (gradient[k] + problem.Linear[k]);
            square += weighted * x[k];
        }

        return Vector256.Sum(along) / Vector256.Sum(square);
    }

    /// <summary>Sets the next direction, with some share of the last, and gives the slope along it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Turn(double share)
    {
        for (var k = 0; k < direction.Length; k++)
        {
            var change = share * direction[k] - scaled[k];
            var isHeld = point.IsOnBound(k) & Vector256.IsZero(gradient[k]);
            direction[k] = change.Unless(isHeld | point.Blocks(k, change));
        }

        return direction.Dot(gradient);
    }

    /// <summary>It leaves the direction's image in the row buffer.</summary>
    private double CurvatureAlongDirection()
    {
        problem.Matrix.Multiply(direction.Numbers(), rowBuffer.Numbers());
        return Processor.Current.SumOverRanges(rowBuffer.Length, problem.PassWork, CurvatureOfRows)
            + Curvature * direction.Dot(direction)
            + LeastCurvatureShare * InOwnScale(direction);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CurvatureOfRows(int from, int to)
    {
        var sum = Quad.Zero;
        for (var k = from; k < to; k++)
        {
            sum += (problem.Weights[k] & point.IsActive(k)) * rowBuffer[k] * rowBuffer[k];
        }

        return Vector256.Sum(sum);
    }

    /// <summary>Halves Newton's step until it gains, along the path that the bounds and the sphere bend.</summary>
    private bool Search(double slope)
    {
        // A gain below rounding cannot be seen in the cost, but the step still sharpens the gradient.
        var rounding = Precision.SumNoise * Scale;
        var length = -slope / CurvatureAlongDirection();
        for (var halvings = 0; halvings < HalvingLimit; halvings++, length /= 2)
        {
            Trials++;
            trial.MoveTo(point, length, (direction, rowBuffer), onSphere: BallMultiplier > 0);
            if (trial.RiseFrom(point, BallMultiplier) <= SufficientShare * length * slope + rounding)
            {
                return true;
            }
        }

        return false;
    }
}
