using System.Numerics;
using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>Arithmetic that never loses track of the true value. The proof is written once, for both kinds.</summary>
internal interface IRigorous<T>
    : IAdditionOperators<T, T, T>,
        ISubtractionOperators<T, T, T>,
        IMultiplyOperators<T, T, T>
    where T : struct, IRigorous<T>
{
    /// <summary>Gets a double that is not above the value.</summary>
    double Floor { get; }

    /// <summary>Gets a double that is not below the value.</summary>
    double Ceiling { get; }

    static abstract implicit operator T(double value);

    /// <summary>Divides a non-negative number by a positive one, erring upward if at all.</summary>
    static abstract T QuotientUp(T dividend, T divisor);

    static abstract T Min(T left, T right);

    static abstract T Dot(MatrixRow row, ReadOnlySpan<double> x);

    /// <summary>Gives A^T u, reading as many entries of u as A has rows.</summary>
    static abstract T[] CombineRows(ConstraintMatrix matrix, ReadOnlySpan<double> u);
}
