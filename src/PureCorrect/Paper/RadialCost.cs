using LanguageExt;
using PureCorrect.Costs;
using PureCorrect.Model;

namespace PureCorrect.Paper;

/// <summary>The function G of (11): the least cost of a repair whose x has 1 + |x|^2 = alpha.</summary>
public static class RadialCost
{
    /// <summary>Gives G and G' at an alpha of at least 1.</summary>
    public static Either<SolverError, RadialPoint> At(LinearSystem system, double alpha) =>
        alpha == 1 && system is not null
            ? Sphere.Check(system, ValueList.Repeat(0, system.ColumnCount), 0).Map(origin => new RadialPoint(1, origin))
            : PaperScope
                .FreeRows(system!, () => Checks.NotNegative("alpha - 1", alpha - 1))
                .Map(rows => Evaluate(rows, alpha));

    internal static RadialPoint Evaluate(Rows rows, double alpha) => new(alpha, Sphere.Minimise(rows, alpha - 1));
}
