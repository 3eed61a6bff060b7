using PureCorrect.Diagnosis.Engine;

namespace PureCorrect.Tests.Support;

/// <summary>The ray that HiGHS gives for a model as it stands.</summary>
public static class EngineRay
{
    public static double[] Of(LinearSystem system)
    {
        Assert.Null(Highs.Absence());
        using var engine = new Highs();
        var answer = engine.Solve(LinearProgram.Of(system) with { WantsRay = true }, Inf, CancellationToken.None);
        return Assert.IsType<Answer.Infeasible>(answer).Ray.ToArray();
    }
}
