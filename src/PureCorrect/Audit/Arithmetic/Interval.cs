using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>Two doubles that enclose a real number. An overflow or NaN leaves an end that proves nothing.</summary>
internal readonly record struct Interval(double Floor, double Ceiling) : IRigorous<Interval>
{
    /// <summary>The rounding error of a product below this size may be lost to underflow.</summary>
    public const double UnderflowSize = 1e-280;

    public static implicit operator Interval(double value) => new(value, value);

    public static Interval operator +(Interval left, Interval right) =>
        new(SumDown(left.Floor, right.Floor), -SumDown(-left.Ceiling, -right.Ceiling));

    public static Interval operator -(Interval left, Interval right) =>
        left + new Interval(-right.Ceiling, -right.Floor);

    public static Interval operator *(Interval left, Interval right)
    {
        if (right.Floor == right.Ceiling)
        {
            return Scale(left, right.Floor);
        }

        var (p, q) = (Scale(left, right.Floor), Scale(left, right.Ceiling));
        return new(Math.Min(p.Floor, q.Floor), Math.Max(p.Ceiling, q.Ceiling));
    }

    public static Interval QuotientUp(Interval dividend, Interval divisor)
    {
        if (divisor == 1 || dividend == 0)
        {
            return dividend;
        }

        var floor = Math.BitDecrement(dividend.Floor / divisor.Ceiling);
        var ceiling = divisor.Floor > 0 ? Math.BitIncrement(dividend.Ceiling / divisor.Floor) : double.PositiveInfinity;
        return new(floor, ceiling);
    }

    public static Interval Min(Interval left, Interval right) =>
        new(Math.Min(left.Floor, right.Floor), Math.Min(left.Ceiling, right.Ceiling));

    public static Interval Dot(MatrixRow row, ReadOnlySpan<double> x) => CompensatedSums.Dot(row, x);

    public static Interval[] CombineRows(ConstraintMatrix matrix, ReadOnlySpan<double> u) =>
        CompensatedSums.CombineRows(matrix, u);

    private static Interval Scale(Interval a, double factor) =>
        factor >= 0
            ? new(ProductDown(a.Floor, factor), -ProductDown(-a.Ceiling, factor))
            : new(ProductDown(a.Ceiling, factor), -ProductDown(-a.Floor, factor));

    // The rounding error of a sum or a product is itself a double, so its sign says whether to step down.
    private static double SumDown(double a, double b)
    {
        var sum = a + b;
        var part = sum - a;
        var error = a - (sum - part) + (b - part);
        return error >= 0 ? sum : Math.BitDecrement(sum);
    }

    private static double ProductDown(double a, double b)
    {
        var product = a * b;
        var errorIsExact = Math.Abs(product) > UnderflowSize || a == 0 || b == 0;
        return errorIsExact && Math.FusedMultiplyAdd(a, b, -product) >= 0 ? product : Math.BitDecrement(product);
    }
}
