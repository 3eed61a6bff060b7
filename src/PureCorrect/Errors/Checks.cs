using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LanguageExt;

namespace PureCorrect.Model;

/// <summary>The checks that the factories share. Each gives null when all is well.</summary>
internal static class Checks
{
    /// <summary>Costs hold fourth powers of the data, which must not overflow.</summary>
    public const double LargestNumber = 1e60;

    public const string NumberRange = "a finite number no larger than 1e60 in size";

    private const int BlocksFromLength = 4096;

    public static bool IsNumber(double value) => Math.Abs(value) <= LargestNumber;

    /// <summary>Gives the largest absolute value, or NaN if there is one.</summary>
    public static double Largest(ReadOnlySpan<double> values)
    {
        var (largest, start) = values.Length >= BlocksFromLength ? LargestInBlocks(values) : (0, 0);
        foreach (var value in values[start..])
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        return largest;
    }

    public static SolverError? Given(object? value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is null ? new SolverError.MissingArgument(name.Replace("!", string.Empty)) : null;

    public static Either<SolverError, T> Required<T>(
        T? value,
        [CallerArgumentExpression(nameof(value))] string name = ""
    )
        where T : class => value is null ? new SolverError.MissingArgument(name) : value;

    public static SolverError? AllGiven<T>(
        ValueList<T>? items,
        [CallerArgumentExpression(nameof(items))] string name = ""
    )
        where T : class => Given(items, name) ?? (items!.Contains(null) ? Given(null, $"an item of {name}") : null);

    public static SolverError? Size(string name, int expected, int actual) =>
        expected == actual ? null : new SolverError.SizeMismatch(name, expected, actual);

    public static SolverError? Point(string name, ValueList<double>? x, int columns)
    {
        if (x is null || x.Count != columns)
        {
            return Given(x, name) ?? Size(name, columns, x!.Count);
        }

        for (var j = 0; j < columns; j++)
        {
            if (!IsNumber(x[j]))
            {
                return new SolverError.InvalidValue(name, x[j], NumberRange, Column: j);
            }
        }

        return null;
    }

    public static SolverError? Indexes(string name, ValueList<int>? indexes, int count)
    {
        if (indexes is null)
        {
            return Given(null, $"the list for {name}");
        }

        foreach (var index in indexes.AsSpan())
        {
            if (index < 0 || index >= count)
            {
                return new SolverError.InvalidValue(name, index, $"an index below {count} and not negative");
            }
        }

        return null;
    }

    public static SolverError? NotNegative(string name, double value) =>
        value is >= 0 and <= LargestNumber
            ? null
            : new SolverError.InvalidValue(name, value, "a number from 0 to 1e60");

    public static SolverError? Positive(string name, double value) =>
        value is > 0 and <= LargestNumber
            ? null
            : new SolverError.InvalidValue(name, value, "a positive number up to 1e60");

    private static (double Largest, int Count) LargestInBlocks(ReadOnlySpan<double> values)
    {
        var largest = Vector<double>.Zero;
        foreach (var block in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            largest = Vector.Max(largest, Vector.Abs(block));
        }

        var lanes = MemoryMarshal.Cast<Vector<double>, double>([largest]);
        return (Largest(lanes), values.Length - values.Length % Vector<double>.Count);
    }
}
