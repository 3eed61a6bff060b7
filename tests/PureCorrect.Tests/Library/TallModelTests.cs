using PureCorrect.Audit;
using PureCorrect.Diagnosis;

namespace PureCorrect.Tests.Library;

/// <summary>Models tall enough for the engine to start from a guess at which rows move.</summary>
public class TallModelTests
{
    private const int Pairs = 5_000;

    /// <summary>With a thousand conflicts the guess leaves too few rows free, and must not decide the answer.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(1000)]
    public void TheLeastChangeIsFoundAndProved(int conflicts)
    {
        var pairs = Enumerable.Range(0, Pairs).ToList();
        LinearRow[] Rows(int k) =>
            [new($"low{k}", [(1, $"x{k}")], Lower: k < conflicts ? 7 : 3), new($"high{k}", [(1, $"x{k}")], Upper: 5)];
        var model = LinearModel.Create([.. pairs.Select(k => new Variable($"x{k}"))], [.. pairs.SelectMany(Rows)]);
        var system = model.OrThrow().System;

        var repair = SideCorrector.Solve(system, options: Frozen.Options).OrThrow();

        Assert.Equal(conflicts == 0 ? RepairStatus.Consistent : RepairStatus.Optimal, repair.Status);
        Near(2.0 * conflicts, repair.Objective, 1e-9);
        Assert.True(SideAuditor.Check(system, [], repair.Certificate).IsValid);
    }
}
