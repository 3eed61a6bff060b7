using PureCorrect.Numerics;

namespace PureCorrect.Interior;

/// <summary>A vector of the algebra of the second-order cone Head &gt;= |Tail|.</summary>
internal sealed record ConeVector(double Head, Vec Tail)
{
    /// <summary>Gets the square root of Head^2 - |Tail|^2, which is positive inside the cone.</summary>
    public double Depth => Math.Sqrt(Math.FusedMultiplyAdd(Head, Head, -Tail.SquaredNorm()));

    public ConeVector Reflected() => new(Head, Tail.Negated());

    public double Dot(ConeVector other) => Head * other.Head + Tail.Dot(other.Tail);

    public ConeVector Times(double factor) => new(Head * factor, Tail.Times(factor));

    public ConeVector Plus(double factor, ConeVector other) =>
        new(Head + factor * other.Head, Tail.Plus(factor, other.Tail));

    /// <summary>Gives the Jordan product.</summary>
    public ConeVector Product(ConeVector other) => new(Dot(other), Tail.Times(other.Head).Plus(Head, other.Tail));

    /// <summary>Solves this.Product(result) = product.</summary>
    public ConeVector Into(ConeVector product)
    {
        var head = (Head * product.Head - Tail.Dot(product.Tail)) / (Depth * Depth);
        return new(head, product.Tail.Plus(-head, Tail).Times(1 / Head));
    }

    /// <summary>Applies the hyperbolic rotation that takes (1, 0) to this vector, whose depth must be 1.</summary>
    public ConeVector Boost(ConeVector other) =>
        new(Dot(other), other.Tail.Plus(other.Head + Tail.Dot(other.Tail) / (1 + Head), Tail));

    /// <summary>Gives the length of a step along the direction that reaches the cone's boundary.</summary>
    public double Reach(ConeVector direction)
    {
        var depth = Depth;
        var seen = Reflected().Times(1 / depth).Boost(direction);
        return depth / Math.Max(seen.Tail.Norm() - seen.Head, 0);
    }
}
