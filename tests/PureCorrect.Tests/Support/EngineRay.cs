using PureCorrect.Diagnosis.Engine;
using PureCorrect.Numerics;

namespace PureCorrect.Tests.Support;

/// <summary>The ray that HiGHS gives for a model as it stands.</summary>
public static class EngineRay
{
    public static double[] Of(LinearSystem system)
    {
        Assert.Null(Highs.Absence());
        using var engine = new Highs();
        var program = new LinearProgram(
            system.Matrix,
            system.RowLower,
            system.RowUpper,
            system.Lower,
            system.Upper,
            Vec.Zeros(system.ColumnCount)
        );
        return engine.Solve(program with { WantsRay = true }, Budget.Of(60)).Multipliers.ToArray();
    }
}
