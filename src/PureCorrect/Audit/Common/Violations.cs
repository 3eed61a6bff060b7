using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>Measures a violation where it matters whether there is one at all.</summary>
internal static class Violations
{
    /// <summary>Works in intervals, and exactly where those cannot tell a tiny violation from none.</summary>
    public static Violation<Interval> Of(LinearSystem system, Constraint constraint, ReadOnlySpan<double> x)
    {
        var enclosed = Violation<Interval>.Of(system, constraint, x);
        if (enclosed.IsNone || enclosed.Amount.Floor > 0)
        {
            return enclosed;
        }

        var exact = Violation<Dyadic>.Of(system, constraint, x);
        return new(new(exact.Amount.Floor, exact.Amount.Ceiling), exact.Side, exact.Sign);
    }
}
