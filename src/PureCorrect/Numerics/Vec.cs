using System.Collections;
using System.Runtime.CompilerServices;
using PureCorrect.Model;

namespace PureCorrect.Numerics;

/// <summary>
/// An immutable vector. A kernel fills a buffer and hands it to <see cref="Own"/>; from then on nothing can write to
/// it.
/// </summary>
[CollectionBuilder(typeof(Vec), nameof(Copy))]
internal readonly struct Vec : IReadOnlyList<double>, IEquatable<Vec>
{
    private readonly double[] items;

    private Vec(double[] items) => this.items = items;

    public int Length => items.Length;

    public ReadOnlySpan<double> Span => items;

    int IReadOnlyCollection<double>.Count => Length;

    public double this[int index] => items[index];

    public static implicit operator ReadOnlySpan<double>(Vec vector) => vector.items;

    public static implicit operator Vec(ValueList<double> list) => new(list.Items);

    public static bool operator ==(Vec left, Vec right) => left.Equals(right);

    public static bool operator !=(Vec left, Vec right) => !left.Equals(right);

    /// <summary>Takes over a buffer that nobody will write to again.</summary>
    public static Vec Own(double[] buffer) => new(buffer);

    public static Vec Copy(ReadOnlySpan<double> values) => new(values.ToArray());

    public static Vec Zeros(int length) => new(new double[length]);

    public static Vec Filled(int length, double value) => ValueList.Repeat(value, length);

    /// <summary>Gives the vector with one entry that is not zero.</summary>
    public static Vec Unit(int length, int axis, double value = 1) => Zeros(length).With(axis, value);

    public static Vec Build(int length, Func<int, double> entry)
    {
        var built = new double[length];
        for (var k = 0; k < length; k++)
        {
            built[k] = entry(k);
        }

        return new(built);
    }

    public static Vec Join(params ReadOnlySpan<Vec> parts)
    {
        var length = 0;
        foreach (var part in parts)
        {
            length += part.Length;
        }

        var joined = new double[length];
        var at = 0;
        foreach (var part in parts)
        {
            part.Span.CopyTo(joined.AsSpan(at));
            at += part.Length;
        }

        return new(joined);
    }

    /// <summary>Gives entries in (-1, 1) that look random but depend on the seed alone.</summary>
    public static Vec Scattered(int length, int seed) => Build(length, k => Vectors.Hash(seed, k));

    public Vec Slice(int start, int length) => Copy(Span.Slice(start, length));

    public Vec Pick(ValueList<int> indexes)
    {
        var picked = new double[indexes.Count];
        for (var k = 0; k < picked.Length; k++)
        {
            picked[k] = items[indexes[k]];
        }

        return new(picked);
    }

    public Vec With(int index, double value)
    {
        var copy = ToArray();
        copy[index] = value;
        return new(copy);
    }

    public Vec Map(Func<double, double> map)
    {
        var mapped = new double[Length];
        for (var k = 0; k < mapped.Length; k++)
        {
            mapped[k] = map(items[k]);
        }

        return new(mapped);
    }

    /// <summary>Gives this + factor * other.</summary>
    public Vec Plus(double factor, Vec other)
    {
        var sum = ToArray();
        Vectors.AddScaled(sum, factor, other);
        return new(sum);
    }

    public Vec Plus(Vec other) => Plus(1, other);

    public Vec Minus(Vec other) => Plus(-1, other);

    public Vec Times(double factor)
    {
        var product = new double[Length];
        Vectors.AddScaled(product, factor, items);
        return new(product);
    }

    /// <summary>Multiplies entry by entry.</summary>
    public Vec Times(Vec other)
    {
        var product = new double[Length];
        for (var k = 0; k < product.Length; k++)
        {
            product[k] = items[k] * other[k];
        }

        return new(product);
    }

    public Vec Squares() => Times(this);

    public Vec Negated() => Times(-1);

    /// <summary>Rescales a vector that is not zero to the given squared length.</summary>
    public Vec WithSquaredNorm(double squaredNorm) => Times(Math.Sqrt(squaredNorm) / Norm());

    public double Dot(ReadOnlySpan<double> other) => Vectors.Dot(items, other);

    public double SquaredNorm() => Dot(items);

    public double Norm() => Math.Sqrt(SquaredNorm());

    public double Sum() => items.Sum();

    public double Min() => items.Min();

    public double Max() => items.Max();

    public double MaxAbs() => Checks.Largest(items);

    public bool IsZero() => MaxAbs() == 0;

    /// <summary>Gives a copy that a kernel may write to.</summary>
    public double[] ToArray() => Span.ToArray();

    public ValueList<double> ToValueList() => ValueList.Own(items);

    /// <summary>Views the entries as the rows of a dense matrix.</summary>
    public ConstraintMatrix ToMatrix(int rowCount, int columnCount) => new(rowCount, columnCount, items);

    public bool Equals(Vec other) => Span.SequenceEqual(other.Span);

    public override bool Equals(object? obj) => obj is Vec other && Equals(other);

    public override int GetHashCode() => ToValueList().GetHashCode();

    public IEnumerator<double> GetEnumerator() => ((IEnumerable<double>)items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
