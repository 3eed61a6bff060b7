using System.Numerics;

namespace PureCorrect.Audit;

/// <summary>An exact fraction in lowest terms. The default is zero.</summary>
internal readonly record struct Rational : IComparable<Rational>
{
    /// <summary>A quotient of this many bits fits a long, and has bits to spare for rounding to a double.</summary>
    private const int QuotientBits = 61;

    private readonly BigInteger denominator;

    private Rational(BigInteger numerator, BigInteger denominator)
    {
        Numerator = numerator;
        this.denominator = denominator.IsOne ? BigInteger.Zero : denominator;
    }

    public BigInteger Numerator { get; }

    public BigInteger Denominator => IsWhole ? BigInteger.One : denominator;

    public int Sign => Numerator.Sign;

    public bool IsZero => Numerator.IsZero;

    public bool IsWhole => denominator.IsZero;

    /// <summary>Gets the size of the number as it is stored, on which the time of an operation depends.</summary>
    public long BitLength => Numerator.GetBitLength() + denominator.GetBitLength();

    public static implicit operator Rational(BigInteger value) => new(value, BigInteger.One);

    public static implicit operator Rational(int value) => new(value, BigInteger.One);

    /// <summary>Converts a finite double exactly.</summary>
    public static implicit operator Rational(double value) => (Dyadic)value;

    public static implicit operator Rational(Dyadic value)
    {
        var zeros = value.Sign == 0 ? -value.Exponent : (int)BigInteger.TrailingZeroCount(value.Mantissa);
        var exponent = value.Exponent + zeros;
        var odd = value.Mantissa >> zeros;
        return exponent >= 0 ? odd << exponent : new Rational(odd, BigInteger.One << -exponent);
    }

    public static Rational operator -(Rational value) => new(-value.Numerator, value.Denominator);

    public static Rational operator +(Rational left, Rational right)
    {
        if (left.IsZero || (left.IsWhole && right.IsWhole))
        {
            return left.IsZero ? right : left.Numerator + right.Numerator;
        }

        if (left.IsWhole || right.IsWhole)
        {
            var sum = left.Numerator * right.Denominator + right.Numerator * left.Denominator;
            return new(sum, left.IsWhole ? right.Denominator : left.Denominator);
        }

        var common = BigInteger.GreatestCommonDivisor(left.denominator, right.denominator);
        if (common.IsOne)
        {
            return new(
                left.Numerator * right.denominator + right.Numerator * left.denominator,
                left.denominator * right.denominator
            );
        }

        var (leftPart, rightPart) = (left.denominator / common, right.denominator / common);
        var numerator = left.Numerator * rightPart + right.Numerator * leftPart;
        var divisor = BigInteger.GreatestCommonDivisor(numerator, common);
        return numerator.IsZero ? default : new(numerator / divisor, leftPart * (right.denominator / divisor));
    }

    public static Rational operator -(Rational left, Rational right) => left + -right;

    public static Rational operator *(Rational left, Rational right)
    {
        if ((left.IsWhole && right.IsWhole) || left.IsZero || right.IsZero)
        {
            return left.Numerator * right.Numerator;
        }

        if (left.IsWhole || right.IsWhole)
        {
            var (whole, fraction) = left.IsWhole ? (left, right) : (right, left);
            var reduced = Of(whole.Numerator, fraction.denominator);
            return new(reduced.Numerator * fraction.Numerator, reduced.Denominator);
        }

        var first = BigInteger.GreatestCommonDivisor(left.Numerator, right.Denominator);
        var second = BigInteger.GreatestCommonDivisor(right.Numerator, left.Denominator);
        return new(
            left.Numerator / first * (right.Numerator / second),
            left.Denominator / second * (right.Denominator / first)
        );
    }

    public static Rational operator /(Rational left, Rational right) =>
        right.IsZero
            ? throw new DivideByZeroException()
            : left * new Rational(right.Sign * right.Denominator, BigInteger.Abs(right.Numerator));

    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;

    /// <summary>The denominator must be positive.</summary>
    public static Rational Of(BigInteger numerator, BigInteger denominator)
    {
        var divisor = denominator.IsOne ? BigInteger.One : BigInteger.GreatestCommonDivisor(numerator, denominator);
        return divisor.IsOne ? new(numerator, denominator) : new(numerator / divisor, denominator / divisor);
    }

    /// <summary>Gives the smallest whole numbers that are in the same ratios.</summary>
    public static List<BigInteger> WholeNumbers(IReadOnlyList<Rational> values)
    {
        var multiple = values.Aggregate(BigInteger.One, (common, value) =>
            common / BigInteger.GreatestCommonDivisor(common, value.Denominator) * value.Denominator
        );
        var whole = values.Select(value => value.Numerator * (multiple / value.Denominator)).ToList();
        var divisor = whole.Aggregate(BigInteger.Zero, (common, value) =>
            common.IsOne ? common : BigInteger.GreatestCommonDivisor(common, value)
        );
        return divisor > 1 ? whole.ConvertAll(value => value / divisor) : whole;
    }

    public Rational Abs() => Sign < 0 ? -this : this;

    public BigInteger Floor()
    {
        var (quotient, remainder) = BigInteger.DivRem(Numerator, Denominator);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    public BigInteger Ceiling() => -(-this).Floor();

    /// <summary>Gives the nearest double.</summary>
    public double ToDouble()
    {
        if (IsZero)
        {
            return 0;
        }

        var size = BigInteger.Abs(Numerator);
        var shift = QuotientBits - (int)(size.GetBitLength() - Denominator.GetBitLength());
        var (quotient, remainder) =
            shift >= 0 ? BigInteger.DivRem(size << shift, Denominator) : BigInteger.DivRem(size, Denominator << -shift);

        // The last bit marks a remainder, so that what is only near a tie is not rounded as one.
        return Sign * Math.ScaleB((long)quotient | (remainder.IsZero ? 0L : 1L), -shift);
    }

    public int CompareTo(Rational other) =>
        Sign != other.Sign
            ? Sign.CompareTo(other.Sign)
            : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    public override string ToString() => IsWhole ? $"{Numerator}" : $"{Numerator}/{Denominator}";
}
