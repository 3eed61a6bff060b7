using System.Numerics;
using PureCorrect.Audit;

namespace PureCorrect.Tests.Auditing;

/// <summary>The auditor's two arithmetics, against whole numbers and against each other.</summary>
public class ArithmeticTests
{
    private static readonly double[] Samples =
    [
        0,
        1,
        -1,
        0.1,
        -0.3,
        3,
        1.0 / 3,
        1e-17,
        -7e20,
        12345.678,
        1e-160,
        -3e-165,
        5e-324,
        1e150,
    ];

    private static IEnumerable<(double A, double B)> Pairs => Samples.SelectMany(_ => Samples, (a, b) => (a, b));

    [Fact]
    public void BinaryFractionsAreExactAndRoundOutward() => Assert.All(Pairs, pair =>
        {
            var (a, b) = pair;
            var one = BigInteger.One << 1074;
            Encloses((Dyadic)a + b, (Whole(a) + Whole(b)) * one);
            Encloses((Dyadic)a - b, (Whole(a) - Whole(b)) * one);
            Encloses((Dyadic)a * b, Whole(a) * Whole(b));
            Assert.Equal(
                (Math.Min(a, b), Math.Max(a, b), Math.Abs(a)),
                (Dyadic.Min(a, b).Floor, Dyadic.Max(a, b).Floor, ((Dyadic)a).Abs().Floor)
            );

            void Encloses(Dyadic value, BigInteger exact)
            {
                Assert.InRange(exact, Whole(value.Floor) * one, Whole(value.Ceiling) * one);
                Assert.True(value.Ceiling <= Math.BitIncrement(value.Floor) || Math.Abs(value.Floor) < 1e-290);
            }
        });

    [Fact]
    public void QuotientsRoundTheWayTheySay() =>
        Assert.All(Pairs.Where(pair => pair is { A: >= 0, B: > 1e-100 }), pair =>
        {
            var (a, b) = pair;
            Assert.True((Dyadic.QuotientUp(a, b) * b - a).Sign >= 0);
            Assert.True((Dyadic.QuotientDown(a, b) * b - a).Sign <= 0);
            Assert.True(((Dyadic)Interval.QuotientUp(a, b).Ceiling * b - a).Sign >= 0);
        });

    [Fact]
    public void IntervalsHoldEveryResultOfTheirEnds() =>
        Assert.All(Pairs.SelectMany(_ => Pairs, (first, second) => (first, second)), both =>
        {
            var (first, second) = (Hull(both.first), Hull(both.second));
            foreach (
                var (a, b) in new[] { first.Floor, first.Ceiling }.SelectMany(
                    _ => new[] { second.Floor, second.Ceiling },
                    (a, b) => (a, b)
                )
            )
            {
                Holds(first + second, (Dyadic)a + b);
                Holds(first - second, (Dyadic)a - b);
                Holds(first * second, (Dyadic)a * b);
                Holds(Interval.Min(first, second), Math.Min(a, b));
            }
        });

    [Fact]
    public void SumsOfProductsAreEnclosedWhereTheyCancel()
    {
        var random = new Random(1);
        foreach (var width in Enumerable.Range(1, 40))
        {
            double Entry() =>
                random.Next(4) == 0
                    ? Samples[random.Next(Samples.Length - 1)]
                    : Math.ScaleB(random.NextDouble() - 0.5, random.Next(-40, 40));
            var top = Enumerable
                .Range(0, 3 * width)
                .Select(k => (Row: k / width, Column: k % width, Value: width % 2 == 0 && k % 5 > 0 ? 0 : Entry()))
                .ToList();
            var matrix = ConstraintMatrix
                .FromEntries(6, width, [.. top, .. top.Select(entry => (entry.Row + 3, entry.Column, -entry.Value))])
                .Value();
            double[] half = [Entry(), Entry(), Entry()];
            double[] u = [.. half, half[0], Math.BitIncrement(half[1]), width % 3 == 0 ? half[2] : Entry()];
            var sums = Interval.CombineRows(matrix, u);
            var exact = Enumerable
                .Range(0, width)
                .Select(j => u.Select((value, i) => (Dyadic)value * matrix[i, j]).Aggregate((a, b) => a + b))
                .ToList();
            Assert.All(exact, (value, j) => Holds(sums[j], value));
            Assert.All(Dyadic.CombineRows(matrix, u), (value, j) => Assert.Equal(0, (value - exact[j]).Sign));
        }
    }

    /// <summary>The halves cancel but for errors that the tail itself must round, or that underflow.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(-540)]
    public void LongDotProductsAreEnclosed(int exponent) => Assert.All(Enumerable.Range(0, 600), seed =>
        {
            var random = new Random(seed);
            double[] Half() =>
                [
                    .. Enumerable
                        .Range(0, 1 + seed % 30)
                        .Select(_ => Math.ScaleB(random.NextDouble() - 0.5, exponent + random.Next(-30, 30))),
                ];
            var (left, right) = (Half(), Half());
            double[] a = [.. left, .. left.Select(value => -value), .. new double[seed % 3]];
            double[] x = [.. right, .. right, .. Enumerable.Repeat(1.0, seed % 3)];
            var row = new ConstraintMatrix(1, a.Length, a);
            Holds(Interval.Dot(row.Row(0), x), 0);

            var gapped = new ConstraintMatrix(a.Length + 1, [0, a.Length], [.. Enumerable.Range(1, a.Length)], a);
            Holds(Interval.Dot(gapped.Row(0), [1, .. x]), 0);
            Holds(
                Interval.Dot(row.Row(0), [.. right, .. new double[a.Length - right.Length]]),
                Dyadic.Dot(new ConstraintMatrix(1, left.Length, left).Row(0), right)
            );

            var columns = new ConstraintMatrix(a.Length, 17, [.. a.SelectMany(value => Enumerable.Repeat(value, 17))]);
            Assert.All(Interval.CombineRows(columns, x), sum => Holds(sum, 0));
        });

    /// <summary>No sample shows a margin this fine, so it is held to the worst case of summing the errors.</summary>
    [Fact]
    public void AShortSumAllowsForARoundingAtEachTerm()
    {
        var error = Math.Abs(Math.FusedMultiplyAdd(0.1, 0.3, -(0.1 * 0.3)));
        var worst = 2 * Math.ScaleB(2 * error, -53);
        var sum = Interval.CombineRows(new ConstraintMatrix(2, 1, [0.1, -0.1]), [0.3, 0.3])[0];
        Assert.True(worst > 0 && sum.Floor <= -worst && sum.Ceiling >= worst);
    }

    [Fact]
    public void ALongDotProductIsEnclosedToItsLastDigits()
    {
        double[] a = [.. Enumerable.Range(1, 200).Select(k => 1.0 / k)];
        var sum = Interval.Dot(new ConstraintMatrix(1, a.Length, a).Row(0), a);
        AtMost(sum.Ceiling, Math.BitIncrement(Math.BitIncrement(sum.Floor)));
    }

    [Fact]
    public void AQuotientOfLongNumbersStillRoundsUp()
    {
        var (dividend, divisor) = ((Dyadic)1 + 1e-200, (Dyadic)1 + 1e-300);
        Assert.True((Dyadic.QuotientUp(dividend, divisor) * divisor - dividend).Sign >= 0);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0)]
    public void ADivisorThatMayBeZeroOrLessBoundsNothing(double belowZero) =>
        Assert.Equal(Inf, Interval.QuotientUp(1, new Interval(-belowZero, 2)).Ceiling);

    [Fact]
    public void TheLeastOfTwoIntervalsTakesBothEnds() =>
        Assert.Equal(new Interval(1, 3), Interval.Min(new(1, 4), new(2, 3)));

    [Fact]
    public void AParabolaWithUncertainCoefficientsIsBoundedForEachOfThem()
    {
        Interval[] hulls = [0, new(-1, 0), new(0, 1), new(-1, 1), new(1, 2), new(-2, -1)];
        (double Lower, double Upper)[] sides = [(-2, 3), (1, 4), (-4, -1), (0, 2)];
        var cases = from c in hulls from g in hulls from side in sides select (c, g, side);
        Assert.All(cases, drawn =>
        {
            var (c, g, (lower, upper)) = drawn;
            var values =
                from curvature in new[] { c.Floor, c.Ceiling }
                from slope in new[] { g.Floor, g.Ceiling }
                from y in Enumerable.Range(0, 21).Select(step => lower + step * (upper - lower) / 20)
                select (curvature * y + 2 * slope) * y;
            AtMost(LeafBound<Interval>.Least(c, g, lower, upper).Value.Floor, values.Min() + 1e-12);
        });
    }

    private static Interval Hull((double A, double B) pair) => new(Math.Min(pair.A, pair.B), Math.Max(pair.A, pair.B));

    private static void Holds(Interval interval, Dyadic exact) =>
        Assert.True(
            (exact - interval.Floor).Sign >= 0 && (exact - interval.Ceiling).Sign <= 0,
            $"{interval} misses {exact.Floor}"
        );

    /// <summary>Gives a double in units of the least one.</summary>
    private static BigInteger Whole(double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(Math.Abs(value));
        var (exponent, fraction) = ((int)(bits >> 52), bits & ((1L << 52) - 1));
        return Math.Sign(value) * (exponent == 0 ? fraction : new BigInteger(fraction + (1L << 52)) << (exponent - 1));
    }
}
