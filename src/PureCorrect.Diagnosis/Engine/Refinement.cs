using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Engine;

/// <summary>
/// Iterative refinement: the engine solves for the correction of a point, magnified until its tolerance no longer hides
/// the error.
/// </summary>
internal static class Refinement
{
    /// <summary>
    /// Errors of the size of the tolerance become a thousandth, and distant sides stay within the engine's range.
    /// </summary>
    private const double Magnification = 1 << 20;

    public static Answer Of(IEngine engine, LinearProgram program, Vec x, Budget budget)
    {
        Vec Room(Vec sides)
        {
            var finite = sides.Map(side => double.IsFinite(side) ? side : 0);
            var beyond = program.Matrix.Violations(x, finite, finite);
            return Vec.Build(sides.Length, i => double.IsFinite(sides[i]) ? -Magnification * beyond[i] : sides[i]);
        }

        var correction = engine.Solve(
            program with
            {
                RowLower = Room(program.RowLower),
                RowUpper = Room(program.RowUpper),
                Lower = program.Lower.Minus(x).Times(Magnification),
                Upper = program.Upper.Minus(x).Times(Magnification),
            },
            budget
        );
        if (!correction.IsOptimal)
        {
            return correction;
        }

        var refined = x.Plus(1 / Magnification, correction.X);
        var objective = program.Costs.Dot(refined);
        return correction with { X = refined, Objective = objective, Bound = objective };
    }
}
