using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Engine;

/// <summary>
/// Bounds and sides such as 1e12 or 1e20 mostly stand for "no limit". A simplex method puts variables on them all the
/// same, and rounding then hides every smaller number. So a program is first solved without them.
/// </summary>
internal static class HugeLimits
{
    private const double Huge = 1e11;

    public static Vec LowerWithout(Vec lower) => lower.Map(limit => limit <= -Huge ? double.NegativeInfinity : limit);

    public static Vec UpperWithout(Vec upper) => upper.Map(limit => limit >= Huge ? double.PositiveInfinity : limit);

    public static Answer Solve(LinearProgram program, Func<LinearProgram, Answer> solve)
    {
        if (!(Has(program.Lower, -1) || Has(program.Upper, 1) || Has(program.RowLower, -1) || Has(program.RowUpper, 1)))
        {
            return solve(program);
        }

        var relaxed = program with
        {
            Lower = LowerWithout(program.Lower),
            Upper = UpperWithout(program.Upper),
            RowLower = LowerWithout(program.RowLower),
            RowUpper = UpperWithout(program.RowUpper),
        };
        var answer = solve(relaxed);
        var holdsForBoth = answer switch
        {
            Answer.Feasible { X: var x } => Meets(x, program.Lower, program.Upper)
                && Meets(program.Matrix.Times(x), program.RowLower, program.RowUpper),
            Answer.Unknown { Reason: var reason } => reason == StopReason.Limit,
            _ => true,
        };
        return holdsForBoth ? answer : solve(program);
    }

    private static bool Has(Vec limits, int sign)
    {
        foreach (var limit in limits.Span)
        {
            if (sign * limit >= Huge && double.IsFinite(limit))
            {
                return true;
            }
        }

        return false;
    }

    private static bool Meets(Vec values, Vec lower, Vec upper) =>
        Enumerable
            .Range(0, values.Length)
            .All(k => (lower[k] > -Huge || values[k] >= lower[k]) && (upper[k] < Huge || values[k] <= upper[k]));
}
