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
