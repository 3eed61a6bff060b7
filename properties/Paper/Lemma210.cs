using PureCorrect.Paper;
using Xunit.Abstractions;

namespace PureCorrect.Properties.Paper;

/// <summary>
/// Remark 2.9 and Lemma 2.10 need a condition: (8) is negative exactly if some direction of (6) has x.d &gt; 0 and the
/// residual is not zero.
/// </summary>
public class Lemma210(ITestOutputHelper output)
{
    [Fact]
    public void EightIsNegativeExactlyIfADirectionLeadsOutward() =>
        Trial.Holds(
            Systems.Planar(Family.Recession, Family.RankDeficient, Family.FullRank),
            300,
            (instance, coverage) =>
            {
                var data = instance.Data;
                var x = LeastViolation.Solve(data.Built, [.. instance.Draw(2, 3)]).Value().X;
                var program = Recession.SolveProgram(data.Built, x, t: 2).Value();

                // In the plane, a cone's best direction is x itself or lies along a row.
                var edges = data
                    .A.EnumerateRows()
                    .SelectMany(row => new[] { new[] { -row[1], row[0] }, [row[1], -row[0]] })
                    .Append([.. x])
                    .Where(d => d.SquaredNorm() > 1e-18);
                var outwardness = edges
                    .Where(d => data.Recedes(x, d))
                    .Select(d => d.Vector().Normalize(2) * x.Vector())
                    .DefaultIfEmpty(-1)
                    .Max();
                if (coverage.Expect(0.3, "a direction leads outward", outwardness > 1e-5))
                {
                    Assert.Equal(-2, program.Value);
                    Assert.True(data.Recedes(x, program.Direction));
                    Near(
                        -2,
                        -2 * data.Cost(x) / (1 + x.SquaredNorm()) * (x.Vector() * program.Direction.Vector()),
                        1e-3
                    );
                }

                if (coverage.Expect(0.15, "none does", outwardness < -1e-5))
                {
                    Assert.Equal(0, program.Value);
                }
            }
        );

    [Fact]
    public void CounterexampleEightMissesTheDirectionOfExample25()
    {
        var data = Dense.Of(
            false,
            [
                [-1, 0, -1],
                [1, 0, -1],
                [0, -1, 0],
            ]
        );
        Assert.Equal(0, Recession.SolveProgram(data.Built, [0, 0]).Value().Value);
        AtMost(
            (Recession.Direction(data.Built, [0, 0]).Value().Value().Vector() - new[] { 0.0, 1 }.Vector()).L2Norm(),
            1e-9
        );
        Assert.True(data.Cost([0, 1]) < data.Cost([0, 0]));
    }

    [Fact]
    public void SearchRefutesThatEightIsNegativeWheneverThereIsADirection() =>
        output.WriteLine(
            Trial
                .Refutes(Systems.Planar(Family.Recession), instance =>
                    Recession.SolveProgram(instance.Built, LeastViolation.Solve(instance.Built).Value().X).Value().Value
                    < 0
                )
                .ToString()
        );
}
