using MathNet.Numerics.LinearAlgebra;

namespace PureCorrect.Properties.Support;

/// <summary>
/// Finds local minima of the violation on a sphere of any dimension, with none of the product's code.
/// </summary>
public static class Multistart
{
    private const int Starts = 16;
    private const int Steps = 150;

    /// <summary>Gives the ends of descents from scattered starts, the lowest first.</summary>
    public static List<(double[] X, double Value)> Minima(Instance instance, double beta)
    {
        var data = instance.Data;
        return
        [
            .. Enumerable
                .Range(0, Starts)
                .Select(start => Descend(data, instance.Draw(data.A.ColumnCount, 100 + start), beta))
                .OrderBy(minimum => minimum.Value),
        ];
    }

    /// <summary>Takes Newton steps along the sphere, damped until each lowers the value.</summary>
    public static (double[] X, double Value) Descend(Dense data, double[] start, double beta)
    {
        Vector<double> OnSphere(Vector<double> point) => point.Normalize(2) * Math.Sqrt(beta);
        var identity = Matrix<double>.Build.DenseIdentity(start.Length);
        var (x, damping) = (OnSphere(start.Vector()), data.Scale * data.Scale);
        for (var step = 0; step < Steps; step++)
        {
            var gradient = data.A.TransposeThisAndMultiply(data.Residual(x));
            var tangent = identity - x.OuterProduct(x) / beta;
            if ((tangent * gradient).L2Norm() < 1e-9 * data.Scale * data.Scale)
            {
                break;
            }

            var curvature = tangent * (data.Hessian(x) - gradient.DotProduct(x) / beta * identity) * tangent;
            var shift = damping + Math.Max(0, -curvature.Evd().EigenValues.Min(value => value.Real));
            var next = OnSphere(x - (curvature + shift * identity).Solve(tangent * gradient));
            (x, damping) = data.Violation(next) <= data.Violation(x) ? (next, damping / 4) : (x, damping * 4);
        }

        return ([.. x], data.Violation(x));
    }
}
