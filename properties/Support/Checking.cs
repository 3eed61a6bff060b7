using LanguageExt;
using MathNet.Numerics.LinearAlgebra;
using Xunit.Sdk;

namespace PureCorrect.Properties.Support;

/// <summary>Small helpers for stating properties.</summary>
public static class Checking
{
    public static TRight Value<TLeft, TRight>(this Either<TLeft, TRight> result) =>
        result.IfLeft(error => throw new XunitException($"Expected a result, but got {error}"));

    public static T Value<T>(this Option<T> result) =>
        result.IfNone(() => throw new XunitException("Expected a result, but got none."));

    public static Vector<double> Vector(this IEnumerable<double> values) =>
        Vector<double>.Build.DenseOfEnumerable(values);

    public static double SquaredNorm(this IEnumerable<double> values) => values.Sum(value => value * value);

    public static void Near(double expected, double actual, double relative, double absolute = 0) =>
        Assert.True(
            Math.Abs(expected - actual) <= relative * Math.Abs(expected) + absolute,
            $"Expected {expected}, but got {actual}."
        );

    public static void AtMost(double value, double limit, double relative = 0, double absolute = 0) =>
        Assert.True(
            value <= limit + relative * Math.Abs(limit) + absolute,
            $"Expected at most {limit}, but got {value}."
        );
}
