namespace PureCorrect.Numerics;

/// <summary>
/// The arithmetic of the sparse factorisation, in either precision. In memory each of a number's doubles lies in a
/// plane of its own, a given distance from the one before, so that runs of numbers can be vectorised.
/// </summary>
internal unsafe interface IScalar<T>
    where T : struct, IScalar<T>
{
    static abstract int Planes { get; }

    double Value { get; }

    static abstract implicit operator T(double value);

    static abstract T Load(double* source, int plane);

    /// <summary>Does target += factor * source for a run of numbers.</summary>
    static abstract void AddScaled(
        double* target,
        int targetPlane,
        T factor,
        double* source,
        int sourcePlane,
        int length
    );

    void Store(double* target, int plane);

    /// <summary>Gives this - a * b.</summary>
    T MinusProduct(T a, T b);

    T Times(T factor);

    T Over(T divisor);
}
