using PureCorrect.Paper;

namespace PureCorrect.Properties.Paper;

/// <summary>
/// The two ways in which the convex problem (7) solves (3). Both hold; the step of Lemma 2.7 must not be negative.
/// </summary>
public class Lemma27
{
    [Fact]
    public void ASolutionOfSevenOnTheSphereSolvesThree() =>
        Trial.Holds(Systems.Planar(Family.FullRank, Family.Equalities), 150, (instance, coverage) =>
        {
            var (data, gamma) = (instance.Data, instance.Beta / 16);
            var x = LeastViolation.SolveInBall(data.Built, gamma).Value().X;
            if (coverage.Expect(0.2, "the ball binds", x.SquaredNorm() > gamma * (1 - 1e-9)))
            {
                AtMost(data.Cost(x), BruteForce.Minimum(data.Built, new() { Gamma = gamma }), 1e-8);
            }
        });

    [Fact]
    public void TheStepToTheSphereSolvesThree() =>
        Trial.Holds(Systems.Sized(2, 3, Family.Recession, Family.RankDeficient), 100, (instance, coverage) =>
        {
            var data = instance.Data;
            var x = LeastViolation.Solve(data.Built).Value().X;
            var gamma = x.SquaredNorm() + instance.Beta;
            var direction = Recession.Direction(data.Built, x).Value().Value();
            var end = Recession.StepToSphere(x, direction, gamma).Value();
            Near(gamma, end.SquaredNorm(), 1e-12);
            AtMost(0, (end.Vector() - x.Vector()) * direction.Vector());
            AtMost(data.Cost(end), BruteForce.Minimum(data.Built, new() { Gamma = gamma }), 1e-6);
            coverage.Expect(0.3, "a direction outside the null space", (data.A * direction.Vector()).L2Norm() > 1e-3);
        });

    [Fact]
    public void TheOtherRootDoesNotSolveThree()
    {
        // In Example 2.5, going back along d = (0, 1) also reaches the sphere, but breaks the third row.
        var data = Dense.Of(
            false,
            [
                [-1, 0, -1],
                [1, 0, -1],
                [0, -1, 0],
            ]
        );
        Assert.Equal([0, 2], Recession.StepToSphere([0, 0], [0, 1], 4).Value());
        Assert.Equal((0.4, 1.2), (data.Cost([0, 2]), data.Cost([0, -2])));
    }
}
