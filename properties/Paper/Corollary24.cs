using PureCorrect.Paper;

namespace PureCorrect.Properties.Paper;

/// <summary>
/// Corollary 2.4 and Remark 2.8 hold: a rank-deficient matrix has a direction of (6), and so unbounded solutions.
/// </summary>
public class Corollary24
{
    [Fact]
    public void RankDeficiencyGivesADirection() =>
        Trial.Holds(Systems.Of(Family.RankDeficient, Family.FullRank), 200, (instance, coverage) =>
        {
            var data = instance.Data;
            var isDeficient = coverage.Expect(
                0.35,
                "rank deficient",
                data.A.Svd().S.Count(value => value > 1e-9) < data.A.ColumnCount
            );
            coverage.Expect(0.35, "full rank", !isDeficient);
            var direction = Recession.NullDirection(data.Built).Value();
            Assert.Equal(isDeficient, direction.IsSome);
            var x = LeastViolation.Solve(data.Built).Value().X;
            foreach (var d in direction)
            {
                Near(1, d.SquaredNorm(), 1e-12);
                Near(data.Violation(x), data.Violation(x.Vector() - 1e4 * d.Vector()), 1e-6);
            }
        });
}
