namespace PureCorrect.Numerics;

/// <summary>A factorisation of [diag(columns), A^T; A, -diag(rows)].</summary>
internal interface IKktFactor : IDisposable
{
    (Vec X, Vec U) Solve(Vec top, Vec bottom);
}
