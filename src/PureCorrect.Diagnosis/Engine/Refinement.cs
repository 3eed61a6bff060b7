using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Engine;

/// <summary>
/// Iterative refinement: the engine solves for the correction of a point, magnified until its tolerance no longer hides
/// the error.
/// </summary>
internal static class Refinement
{
    public const int RoundLimit = 2;

    /// <summary>
    /// Errors of the size of the tolerance become a thousandth, and distant sides stay within the engine's range.
    /// </summary>
    private const double Magnification = 1 << 20;

    public static Answer Of(LinearProgram program, Vec x, Func<LinearProgram, Answer> solve)
    {
        Vec Room(Vec sides)
        {
            var finite = sides.Map(side => double.IsFinite(side) ? side : 0);
            var beyond = program.Matrix.Violations(x, finite, finite);
            return Vec.Build(sides.Length, i => double.IsFinite(sides[i]) ? -Magnification * beyond[i] : sides[i]);
        }

        var answer = solve(
            program with
            {
                RowLower = Room(program.RowLower),
                RowUpper = Room(program.RowUpper),
                Lower = program.Lower.Minus(x).Times(Magnification),
                Upper = program.Upper.Minus(x).Times(Magnification),
            }
        );
        if (answer is not Answer.Feasible correction)
        {
            return answer;
        }

        var refined = x.Plus(1 / Magnification, correction.X);
        return correction with { X = refined, Bound = program.Costs.Dot(refined) };
    }
}
