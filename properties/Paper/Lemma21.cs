using PureCorrect.Paper;

namespace PureCorrect.Properties.Paper;

/// <summary>Lemma 2.1 holds: the residual of a solution of (4) solves the dual (5).</summary>
public class Lemma21
{
    [Fact]
    public void TheResidualSolvesTheDual() => Trial.Holds(Systems.Of(Systems.Every), 300, (instance, coverage) =>
        {
            var data = instance.Data;
            var x = LeastViolation.Solve(data.Built).Value().X;
            var u = data.Residual(x);
            var size = data.Scale * (1 + x.Vector().L2Norm());

            // A feasible u whose dual value equals a primal value is optimal, by weak duality.
            AtMost(data.A.TransposeThisAndMultiply(u).L2Norm(), 1e-9 * data.Scale * size);
            Near(u * u, -2 * data.B * u - u * u, 1e-7, 1e-11 * size * size);
            Near(u * u, LeastViolation.SolveDual(data.Built).Value().Value, 1e-6, 1e-13 * size * size);
            coverage.Expect(0.99, "inconsistent", u.L2Norm() > 0);
            coverage.Expect(0.3, "some row is slack", u.Any(entry => entry == 0));
        });
}
