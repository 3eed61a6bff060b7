namespace PureCorrect.Numerics;

/// <summary>A factorisation of [diag(columns), A^T; A, -diag(rows)].</summary>
internal interface IKktFactor : IDisposable
{
    (double[] X, double[] U) Solve(double[] top, double[] bottom);
}
