using PureCorrect.Paper;

namespace PureCorrect.Properties.Paper;

/// <summary>
/// Theorem 3.2. G is continuous, and formula (15) gives G' wherever the minimiser on the sphere is unique.
/// </summary>
public class Theorem32
{
    [Fact]
    public void Formula15MatchesFiniteDifferences() =>
        Trial.Holds(Systems.Planar(Family.FullRank, Family.Equalities, Family.Recession), 300, (instance, coverage) =>
        {
            var (data, alpha, step) = (instance.Data, 1 + instance.Beta, 1e-6 * instance.Beta);
            var (minima, point) = (Circle.Minima(data, instance.Beta), RadialCost.At(instance.Built, alpha).Value());
            var isUnique = minima.Count == 1 || minima[1].Value > minima[0].Value * (1 + 1e-3);
            if (
                coverage.Expect(
                    0.8,
                    "the unique minimiser was found",
                    isUnique && point.Sphere.Value <= minima[0].Value * (1 + 1e-9)
                )
            )
            {
                Near(
                    (Circle.G(data, alpha + step) - Circle.G(data, alpha - step)) / (2 * step),
                    point.Slope,
                    1e-4,
                    1e-5 * data.Scale
                );
            }

            coverage.Expect(0.2, "G rises", point.Slope > 1e-3);
            coverage.Expect(0.1, "G falls", point.Slope < -1e-3);
        });

    [Fact]
    public void Formula15MatchesFiniteDifferencesInAnyDimension() =>
        Trial.Holds(Systems.Sized(2, 6, Family.FullRank, Family.Equalities), 60, (instance, coverage) =>
        {
            var (data, beta, step) = (instance.Data, instance.Beta, 1e-5 * instance.Beta);
            var (best, point) = (Multistart.Minima(instance, beta)[0], RadialCost.At(instance.Built, 1 + beta).Value());
            double G(double squared) => Multistart.Descend(data, best.X, squared).Value / (1 + squared);
            var isSame = (point.Sphere.X.Vector() - best.X.Vector()).L2Norm() < 1e-4;
            if (coverage.Expect(0.6, "both find one minimiser", isSame))
            {
                Near((G(beta + step) - G(beta - step)) / (2 * step), point.Slope, 1e-4, 1e-5 * data.Scale);
            }

            coverage.Expect(0.25, "that in four or more variables", isSame && instance.Size >= 4);
        });

    [Fact]
    public void GHasAKinkWhereTheMinimiserJumps()
    {
        // In the counterexample to Theorem 3.3, the minimiser changes sides between |x| = 1 and |x| = 10.
        var data = Theorem33.TwoValleys;
        var (low, high) = (2.0, 101.0);
        for (var step = 0; step < 50; step++)
        {
            (low, high) =
                Circle.Minima(data, (low + high) / 2 - 1)[0].X[0] < 0
                    ? ((low + high) / 2, high)
                    : (low, (low + high) / 2);
        }

        Near(Circle.G(data, low - 1e-6), Circle.G(data, high + 1e-6), 1e-5);
        Assert.True(
            RadialCost.At(data.Built, low - 1e-6).Value().Slope
                > RadialCost.At(data.Built, high + 1e-6).Value().Slope + 1e-3
        );
    }

    [Fact]
    public void Bound14HoldsNearOne() => Trial.Holds(Systems.Of(Systems.Every), 200, (instance, coverage) =>
        {
            var (data, beta) = (instance.Data, Math.Pow(10, 3 * instance.Draw(1, 3)[0] - 3));
            var (origin, point) = (RadialCost.At(data.Built, 1).Value(), RadialCost.At(data.Built, 1 + beta).Value());
            var (near, far) = (Math.Sqrt(data.Violation(origin.Sphere.X)), Math.Sqrt(data.Violation(point.Sphere.X)));
            var bound = (data.A.L2Norm() * Math.Sqrt(beta) * (near + far) + beta * near * near) / (1 + beta);
            AtMost(Math.Abs(point.Value - origin.Value), bound, 1e-9);
            coverage.Expect(
                0.3,
                "the bound is within a factor of ten",
                Math.Abs(point.Value - origin.Value) > bound / 10
            );
        });

    [Fact]
    public void GIsContinuous() => Trial.Holds(Systems.Planar(Systems.Every), 200, (instance, coverage) =>
        {
            // The root of alpha G is Lipschitz in the radius, with constant |A|.
            var (data, radius) = (instance.Data, Math.Sqrt(instance.Beta));
            var other = radius * (1 + Math.Pow(10, 3 * instance.Draw(1, 3)[0] - 3));
            RadialPoint[] points =
            [
                .. new[] { radius, other }.Select(length => RadialCost.At(data.Built, 1 + length * length).Value()),
            ];
            var roots = Array.ConvertAll(points, point => Math.Sqrt(point.Alpha * point.Value));
            var isContinuous =
                Math.Abs(roots[0] - roots[1]) <= data.A.L2Norm() * (other - radius) * (1 + 1e-6) + 1e-9 * data.Scale;

            // The sphere solver may miss the global minimum, but only seldom, and nothing else may make G jump.
            if (!coverage.Expect(0.99, "G is within the bound", isContinuous))
            {
                Assert.Contains(points, point => point.Value > Circle.G(data, point.Alpha) * (1 + 1e-7));
            }

            coverage.Expect(
                0.2,
                "the bound is within a factor of ten",
                Math.Abs(roots[0] - roots[1]) > data.A.L2Norm() * (other - radius) / 10
            );
        });
}
