namespace PureCorrect.Numerics;

/// <summary>The arithmetic that the sparse factorisation needs, so that it can run in either precision.</summary>
internal interface IScalar<T>
    where T : struct, IScalar<T>
{
    double Value { get; }

    static abstract implicit operator T(double value);

    /// <summary>Gives this - a * b.</summary>
    T MinusProduct(T a, T b);

    T Over(T divisor);
}
