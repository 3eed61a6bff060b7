using PureCorrect.Diagnosis.Engine;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>
/// A smallest repair leaves no slack, and on an ill-conditioned model a solver that starts afresh may then miss the one
/// point that there is. This finds the least margin with which the engine does not.
/// </summary>
internal static class ColdStart
{
    /// <summary>The first solution in whole numbers will do.</summary>
    private const double AnyGap = 1e9;

    private static readonly double[] Margins = [0, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3];

    /// <summary>Gives null if no margin is seen to do it.</summary>
    public static double? LeastMargin(
        SideRepair repair,
        ValueList<double>? objective,
        Func<LinearProgram, Answer> solve
    )
    {
        foreach (var margin in Margins)
        {
            var program = LinearProgram.Of(repair.WithMargin(margin).RepairedSystem());
            var answer = solve(
                program with
                {
                    Costs = objective ?? program.Costs,
                    Integers = repair.Certificate.Settings.IntegerColumns,
                    Gap = AnyGap,
                    IsRough = true,
                    IsCold = true,
                }
            );
            if (answer is Answer.Feasible or Answer.Unknown { Reason: not StopReason.Numerics })
            {
                return answer is Answer.Unknown { Reason: StopReason.Limit } ? null : margin;
            }
        }

        return null;
    }
}
