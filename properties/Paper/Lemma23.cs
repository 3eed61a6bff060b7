using PureCorrect.Paper;

namespace PureCorrect.Properties.Paper;

/// <summary>Lemma 2.3 holds: along a direction of (6), the solutions of (4) go on for ever.</summary>
public class Lemma23
{
    [Fact]
    public void ADirectionOfSixKeepsTheResidual() =>
        Trial.Holds(Systems.Of(Systems.WellScaled), 300, (instance, coverage) =>
        {
            var data = instance.Data;
            var x = LeastViolation.Solve(data.Built).Value().X;
            var direction = Recession.Direction(data.Built, x).Value();
            Assert.True(
                direction.IsSome || instance.Family is not (Family.Recession or Family.RankDeficient),
                "The search missed a direction that is there by construction."
            );
            coverage.Expect(0.1, "no direction", direction.IsNone);
            coverage.Expect(
                0.1,
                "a direction outside the null space",
                direction.Exists(d => (data.A * d.Vector()).L2Norm() > 1e-3)
            );
            foreach (var d in direction)
            {
                Assert.True(data.Recedes(x, d));
                foreach (var length in new[] { 1, 1e3 })
                {
                    AtMost(
                        (data.Residual(x.Vector() + length * d.Vector()) - data.Residual(x)).L2Norm(),
                        1e-7 * length * data.Scale
                    );
                }
            }
        });
}
