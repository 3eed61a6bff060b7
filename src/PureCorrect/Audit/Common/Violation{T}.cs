using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// How far a point is beyond a constraint, and the side that it is beyond: the upper for a sign of 1, the lower for -1.
/// All are zero if the constraint holds.
/// </summary>
internal readonly record struct Violation<T>(T Amount, double Side, int Sign)
    where T : struct, IRigorous<T>
{
    public bool IsNone => Amount.Ceiling <= 0;

    public static Violation<T> Of(LinearSystem system, Constraint constraint, ReadOnlySpan<double> x)
    {
        var activity = constraint.IsRow ? T.Dot(system.Matrix.Row(constraint.Index), x) : x[constraint.Index];
        var (lower, upper) = system.SidesOf(constraint);
        T above = double.IsFinite(upper) ? activity - upper : 0;
        T below = double.IsFinite(lower) ? (T)lower - activity : 0;
        if (above.Ceiling <= 0 && below.Ceiling <= 0)
        {
            return new(0, 0, 0);
        }

        return above.Ceiling > below.Ceiling ? new(above, upper, 1) : new(below, lower, -1);
    }
}
