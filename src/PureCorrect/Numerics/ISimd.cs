namespace PureCorrect.Numerics;

/// <summary>A register of doubles. The dense kernels are written once over this and compiled for each width.</summary>
internal unsafe interface ISimd<T>
    where T : struct, ISimd<T>
{
    static abstract int Count { get; }

    static abstract T Load(double* source);

    static abstract T Broadcast(double value);

    static abstract T MultiplyAdd(T left, T right, T addend);

    void Store(double* target);

    double Sum();
}
